/* Two-sided contexts, in the manner of Hogeweg and Hesper */
Lsystem: 1
derivation length: 60
ignore: +-F
Axiom: F1F1F1
0 < 0 > 0 --> 0
0 < 0 > 1 --> 1[+F1F1]
0 < 1 > 0 --> 1
0 < 1 > 1 --> 1
1 < 0 > 0 --> 0
1 < 0 > 1 --> 1F1
1 < 1 > 0 --> 0
1 < 1 > 1 --> 0
+ --> -
- --> +
endlsystem
