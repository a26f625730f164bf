/* Honda's monopodial tree */
Lsystem: 1
derivation length: 20
Axiom: A(10,1)
A(l,w) --> !(w)F(l)[&(45)B(l*0.6,w*0.707)]/(137.5)A(l*0.9,w*0.707)
B(l,w) --> !(w)F(l)[-(45)@vC(l*0.6,w*0.707)]C(l*0.9,w*0.707)
C(l,w) --> !(w)F(l)[+(45)@vB(l*0.6,w*0.707)]B(l*0.9,w*0.707)
endlsystem
