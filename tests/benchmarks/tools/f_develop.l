/* Many small steps of time, with conditions */
Lsystem: 1
derivation length: 500
Axiom: !(0.05)A(0,0)
A(t,o) : t+0.03125 < 1 --> A(t+0.03125,o)
A(t,o) : o < 5 --> I(0)[&(60)L(0)][&(40)A(0,o+1)]/(137.5)A(0,o)
A(t,o) --> I(0)[&(60)L(0)]/(137.5)A(0,o)
I(t) : t < 8 --> I(t+0.03125)
L(t) : t < 4 --> L(t+0.03125)
homomorphism
I(t) --> F(0.1+t/8)
L(t) --> F(0.05+t/8)
endlsystem
