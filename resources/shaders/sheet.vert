// A square: the ground if GROUND is defined, and otherwise the whole target.

in vec4 corner;
out vec2 place;  // From -1 to 1.

#ifdef GROUND
uniform vec4 ground;  // Centre and radius.
out vec2 shadow_place;
#endif

void main() {
  place = vec2(corner.x, corner.z * 2.0 - 1.0);
#ifdef GROUND
  vec4 position = vec4(ground.xyz + vec3(place * ground.w, 0.0), 1.0);
  shadow_place = (to_shadow * position).xy;
  gl_Position = to_picture * position;
#else
  gl_Position = vec4(place, 0.0, 1.0);
#endif
}
