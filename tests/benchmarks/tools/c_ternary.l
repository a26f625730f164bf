/* A ternary tree, in which every segment grows at every step */
Lsystem: 1
derivation length: 13
Axiom: !(1)F(200)/(45)A
A --> !(1.732)F(50)[&(18.95)F(50)A]/(94.74)[&(18.95)F(50)A]/(132.63)[&(18.95)F(50)A]
F(l) --> F(l*1.109)
!(w) --> !(w*1.732)
endlsystem
