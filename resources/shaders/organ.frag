// Lights an organ by the sun, the sky and a lamp at the eye. For the shadow map, it only cuts out textures.

#ifdef TEXTURED
uniform sampler2D picture;  // Premultiplied, so that what is cut away does not bleed into the edges.
in vec2 uv;

vec3 texel() {
  vec4 found = texture(picture, uv);
  if (found.a < 0.5) discard;
  return found.rgb / found.a;
}
#else
vec3 texel() { return vec3(1.0); }
#endif

#ifdef SHADOW
void main() { texel(); }

#else
uniform sampler2D shadow_map;

in vec3 normal;
in vec3 sight;
in vec3 shadow_place;
flat in vec4 paint;
flat in vec4 glow;
out vec4 result;

// How much of the sun (x) and of the sky (y) is hidden, from how far the point lies under the top of the crown.
vec2 shade_under(float top) {
  return clamp((shadow_place.z - top) * vec2(45.0, 3.0) - vec2(0.1, 0.0), 0.0, 1.0);
}

#ifdef DRAFT
vec2 shade() { return shade_under(textureLod(shadow_map, shadow_place.xy, 0.0).r); }
#else
vec2 shade_at(ivec2 place) { return shade_under(texelFetch(shadow_map, place & (SHADOW_SIDE - 1), 0).r); }

vec2 shade() {
  vec2 place = shadow_place.xy * float(SHADOW_SIDE) - 0.5;
  ivec2 low = ivec2(floor(place));
  vec2 part = fract(place);
  return mix(mix(shade_at(low), shade_at(low + ivec2(1, 0)), part.x),
             mix(shade_at(low + ivec2(0, 1)), shade_at(low + ivec2(1, 1)), part.x), part.y);
}
#endif

void main() {
  vec3 tint = texel();
  vec3 albedo = mix(paint.rgb * tint * tint, glow.rgb, glow.a);
  vec3 outward = normalize(normal);
#ifdef MESH
  if (!gl_FrontFacing) outward = -outward;
#endif
  vec2 open = 1.0 - shade() * vec2(0.8, 0.36);
  float sunward = dot(outward, sun);

  vec3 light = mix(vec3(0.24, 0.22, 0.18), vec3(0.44, 0.47, 0.50), outward.z * 0.5 + 0.5) * open.y;
  light += 0.30 * abs(dot(outward, sight)) * open.y;
  light += vec3(0.86, 0.81, 0.70) * max(sunward * 0.9 + 0.1, 0.0) * open.x;
  light += vec3(0.58, 0.60, 0.34) * max(-sunward, 0.0) * open.x * paint.a;  // Through a leaf.
  result = vec4(sqrt(min(albedo * mix(light, vec3(1.0), glow.a * 0.5), 1.0)), 1.0);
}
#endif
