// Precedes every shader. Positions are offsets from the packed plant's origin, with z up.

uniform mat4 to_picture;  // To clip space, for the pass in hand.
uniform vec4 eye;         // A point, or with w = 0 the direction towards a parallel view.
uniform mat4 to_shadow;   // To the shadow map: xy where the shadow falls on the ground, z the depth from the top.
uniform vec3 sun;         // Unit; towards the light.
uniform float sample_length;  // What one sample of the target covers, where clip space has w = 1.

vec3 towards_eye(vec3 position) { return normalize(eye.xyz - position * eye.w); }
