// Precedes organ.vert and organ.frag: the light of the sun, the sky and a lamp at the eye.

#if defined(LINE) || defined(DOT)
#define LIT_AT_CORNERS  // Figures a pixel wide come in great numbers, and need no more.
#endif

uniform sampler2D shadow_map;

// How much of the sun (x) and of the sky (y) is hidden, from how far a depth lies under the top of the crown.
vec2 shade_under(float top, float depth) {
  return clamp((depth - top) * vec2(45.0, 3.0) - vec2(0.1, 0.0), 0.0, 1.0);
}

#if defined(DRAFT) || defined(LIT_AT_CORNERS)
vec2 shade_at(vec3 place) { return shade_under(textureLod(shadow_map, place.xy, 0.0).r, place.z); }
#else
// Nine texels under a quadratic spline, which hides their steps.
vec2 shade_at(vec3 place) {
  vec2 middle = place.xy * float(SHADOW_SIDE);
  vec2 part = fract(middle);
  vec2 weights[3] = vec2[](0.5 * (1.0 - part) * (1.0 - part), 0.5 + part * (1.0 - part), 0.5 * part * part);
  vec2 sum = vec2(0.0);
  for (int y = 0; y < 3; ++y) {
    for (int x = 0; x < 3; ++x) {
      ivec2 texel = (ivec2(middle) + ivec2(x - 1, y - 1)) & (SHADOW_SIDE - 1);
      sum += shade_under(texelFetch(shadow_map, texel, 0).r, place.z) * weights[x].x * weights[y].y;
    }
  }
  return sum;
}
#endif

#if defined(TUBE) || (defined(TEXTURED) && !defined(DRAFT))  // Wood that is near is a textured mesh.
// How far a point lies in a small gap of a crown high above it. The sun's disc blurs the flecks from such gaps away;
// drawn sharp, they would run down a trunk as pale streaks.
float closed_gap_at(vec3 place) {
  const float stride = 7.0;  // In texels.
  vec2 middle = place.xy * (float(SHADOW_SIDE) / stride);
  vec2 part = fract(middle);
  vec2 weights[3] = vec2[](0.5 * (1.0 - part) * (1.0 - part), 0.5 + part * (1.0 - part), 0.5 * part * part);
  float cover = 0.0;
  for (int y = 0; y < 3; ++y) {
    for (int x = 0; x < 3; ++x) {
      ivec2 texel = ivec2((floor(middle) + vec2(x, y) - 0.5) * stride) & (SHADOW_SIDE - 1);
      cover += smoothstep(0.08, 0.16, place.z - texelFetch(shadow_map, texel, 0).r) * weights[x].x * weights[y].y;
    }
  }
  return smoothstep(0.1, 0.55, cover);
}
#else
float closed_gap_at(vec3 place) { return 0.0; }
#endif

// `paint` is a colour with its mark, as is the result, and `thin` is 1 where light passes through.
vec4 lit(vec4 paint, float thin, vec3 outward, vec3 sight, vec3 shadow_place) {
  float closed = closed_gap_at(shadow_place) * (1.0 - thin);
  vec2 open = 1.0 - max(shade_at(shadow_place), closed) * vec2(0.72, 0.36);
  float sunward = dot(outward, sun);
  vec3 light = mix(vec3(0.24, 0.22, 0.18), vec3(0.44, 0.47, 0.50), outward.z * 0.5 + 0.5) * open.y;
  light += 0.30 * abs(dot(outward, sight)) * open.y;
  light += vec3(0.86, 0.81, 0.70) * max(sunward * 0.9 + 0.1, 0.0) * open.x;
  light += vec3(0.58, 0.60, 0.34) * max(-sunward, 0.0) * open.x * thin;

  float selected = step(0.75, paint.a);
  vec3 albedo = mix(paint.rgb * paint.rgb, vec3(1.0, 0.02, 0.36), selected);
  return vec4(sqrt(min(albedo * mix(light, vec3(1.0), selected * 0.4), 1.0)), paint.a);
}
