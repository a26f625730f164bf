/* Three equally likely successors */
Lsystem: 1
seed: 1
derivation length: 11
Axiom: F
F --> F[+F]F[-F]F : 1
F --> F[+F]F : 1
F --> F[-F]F : 1
endlsystem
