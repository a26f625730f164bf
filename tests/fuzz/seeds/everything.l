#define TWO(x) x x
#if defined(TWO) && 1
#define N 3
#endif
Lsystem: 1
derivation length: N
seed: 1
ignore: +-
ring lsystem
Define: { array a[2][2] = {1,2,3}; }
Start: { g = ran(1); }
EndEach: { if (g > 2) { stop(0); } else { g = g + 1; } }
Axiom: A(1) B [B] ?P(0,0,0) ?(2,2) A(1) $ %F
A(x) B > [B=] : { i = 0; while (i < 2) { a[i][0] = x; i = i + 1; } } x > 0 --> TWO(A(x/2)B) : 2
A(x) < B : * --> F(a[1][x]) + [%F] : 1
decomposition
maximum depth: 3
A(x) : x > 0.4 --> F A(x - 0.3)
homomorphism
B --> @Ts(1,0.2) _(0.1) ;(2) @#(1) @Gt(1,1) @Gr(9,1,9,1) @Gs F @Gc(2) & f @Ge(2) ~b(1,2,3) @O @c {F+f.g} {(1)F.(2)}(1)
	@R(1,0,0,0,1,0) @M(1,2,3) @Di(2) @v @PS(1) f @PC(1,1,1) @PD(1,2,2) F(func(RISE,0.5) + curveX(1,0.2) % 2)
endlsystem
Lsystem: 2
Define: { external g; }
StartEach: { n = n + g; }
Axiom: A(0)
A(x) --> F(n) A(nran(x,1) + bran(1,2) + biran(3,0.5))
endlsystem
