/* A bracketed weed without parameters */
Lsystem: 1
derivation length: 9
Axiom: F
F --> F[+F]F[-F]F
endlsystem
