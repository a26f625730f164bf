#define W 0.2
angle factor: 8
initial line width: W shaded
line width increment: 0.1
initial color: 1
polygonization level: 2
tapered lines: on
interpretation past %: off
tropism: T: 0 1 0 A: 90 E: 0.1 S: 0.1 I: 2
torque: T: 0 1 0 E: 0.1
tropism direction: 0,1,0
initial elasticity: 0.1
surface: b blade.s 1 2 2 1
contour: 1 arch.con
curve: arch.con 10
function set: set.func
texture: F: none.png
tsurface: t corner.ts 1
