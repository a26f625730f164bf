// Colours an organ. For the shadow map, it only cuts out textures.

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

uniform float samples_across;  // Of one pixel.

// A highlighted organ keeps its own colour, between thin orange hatches.
vec4 hatched(vec4 colour) {
  float place = fract((gl_FragCoord.x + gl_FragCoord.y + 0.25) / (9.0 * samples_across));
  return vec4(abs(colour.a - 0.5) < 0.25 && place < 0.23 ? vec3(1.0, 0.55, 0.0) : colour.rgb, 1.0);
}

#if defined(SHADOW)
void main() { texel(); }

#elif defined(LIT_AT_CORNERS)
flat in vec4 paint;
out vec4 result;

void main() { result = hatched(paint); }

#else
flat in vec4 paint;
in vec4 normal;
in vec3 sight;
in vec3 shadow_place;
out vec4 result;

void main() {
  vec3 outward = normalize(normal.xyz);
#ifdef MESH
  if (!gl_FrontFacing) outward = -outward;
#endif
  result = hatched(lit(paint * vec4(texel(), 1.0), normal.w, outward, sight, shadow_place));
}
#endif
