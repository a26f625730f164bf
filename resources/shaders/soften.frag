// Turns the shadow map into the ground's shadow, which blurs with the height of what casts it.

uniform sampler2D shadow_map;

in vec2 place;
out vec4 result;

void main() {
  const int taps = 16;
  const float golden_angle = 2.39996;
  float near_cover = 0.0;
  float far_cover = 0.0;
  float height = 0.0;
  for (int tap = 0; tap < taps; ++tap) {
    float angle = float(tap) * golden_angle;
    vec2 offset = vec2(cos(angle), sin(angle)) * sqrt((float(tap) + 0.5) / float(taps));
    float near_top = textureLod(shadow_map, place * 0.5 + 0.5 + offset * 0.0035, 0.0).r;
    float far_top = textureLod(shadow_map, place * 0.5 + 0.5 + offset * 0.011, 0.0).r;
    near_cover += near_top < 1.0 ? 1.0 : 0.0;
    far_cover += far_top < 1.0 ? 1.0 : 0.0;
    height += 2.0 - near_top - far_top;
  }
  height /= max(near_cover + far_cover, 1.0);
  result = vec4(mix(near_cover, far_cover, 0.8 * height) / float(taps));
}
