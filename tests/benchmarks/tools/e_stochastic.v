angle increment: 25.7
initial line width: 0.1
line style: cylinder
