angle increment: 45
initial line width: 0.1
line style: cylinder
tropism: T: 0 -1 0 E: 0.22
