// Places one corner of an organ. One of TUBE, RIBBON, LINE, MESH and DOT says how the organ is drawn.

uniform float shadow_offset;  // How far off its surface a point looks for shadow, so as not to shade itself.
uniform float show_marks;

#ifndef SHADOW
flat out vec4 paint;
#ifndef LIT_AT_CORNERS
out vec4 normal;  // And in w, whether light passes through.
out vec3 sight;
out vec3 shadow_place;
#endif
#endif

void emit(vec3 position, vec3 outward, vec4 colour, float thin) {
  gl_Position = to_picture * vec4(position, 1.0);
#ifndef SHADOW
  vec3 place = (to_shadow * vec4(position + (sun + outward * (1.0 - thin)) * shadow_offset, 1.0)).xyz;
  paint = vec4(colour.rgb, colour.a * show_marks);
#ifdef LIT_AT_CORNERS
  paint = lit(paint, thin, outward, towards_eye(position), place);
#else
  normal = vec4(outward, thin);
  sight = towards_eye(position);
  shadow_place = place;
#endif
#endif
}

#if defined(TUBE) || defined(RIBBON)
in vec4 corner;  // Cosine and sine around the ring, 0 at the base or 1 at the tip, and 1 on a cap.
in vec4 base_ring, base_normal, tip_ring, tip_normal, colour;
#endif

#if defined(TUBE)
in vec3 base_reference, base_mitre, tip_reference, tip_mitre;

void main() {
  bool at_tip = corner.z > 0.5;
  vec4 ring = at_tip ? tip_ring : base_ring;
  vec4 axis = at_tip ? tip_normal : base_normal;
  vec3 reference = at_tip ? tip_reference : base_reference;
  vec3 mitre = at_tip ? tip_mitre : base_mitre;
  vec3 outward = reference * corner.x + cross(axis.xyz, reference) * corner.y;
  vec3 position = ring.xyz + (outward + mitre * dot(mitre, outward)) * ring.w;
  if (corner.w > 0.5) {
    // Where no cap is needed, it shrinks to nothing.
    emit(axis.w > 0.5 ? position : ring.xyz, at_tip ? axis.xyz : -axis.xyz, colour, 0.0);
  } else {
    float taper = (base_ring.w - tip_ring.w) / (distance(base_ring.xyz, tip_ring.xyz) + base_ring.w + tip_ring.w);
    emit(position, normalize(outward + axis.xyz * taper), colour, 0.0);
  }
}

#elif defined(RIBBON)
void main() {
  bool at_tip = corner.z > 0.5;
  vec4 ring = at_tip ? tip_ring : base_ring;
  vec3 axis = at_tip ? tip_normal.xyz : base_normal.xyz;
  vec3 side = normalize(cross(axis, towards_eye(ring.xyz)) + 1e-6);
  float radius = max(ring.w, 0.5 * sample_length * (to_picture * vec4(ring.xyz, 1.0)).w);
  vec3 overlap = axis * (corner.z - 0.5) * 0.7;  // Covers the open end of a round tube that it continues.
  emit(ring.xyz + (side * corner.x + overlap) * radius, side * corner.x * 0.8 + cross(side, axis) * 0.6, colour, 0.0);
}

#elif defined(LINE)
in vec3 centre, axis;
in vec4 colour;

void main() {
  vec3 facing = towards_eye(centre);
  emit(centre, normalize(facing - axis * dot(facing, axis) * 0.9), colour, 0.0);
}

#else
in vec4 centre, colour;  // centre.w is the breadth of a dot.
in vec3 x_axis, y_axis, z_axis;

#if defined(MESH)
uniform float left_out_from;  // Blades that look so broad are drawn by the close-up instead.

in vec3 vertex;
in vec4 vertex_normal, vertex_colour;
#ifdef TEXTURED
in vec2 vertex_uv;
out vec2 uv;
#endif

void main() {
#ifdef TEXTURED
  uv = vec2(vertex_uv.x, 1.0 - vertex_uv.y);
#endif
  mat3 cofactors = mat3(cross(y_axis, z_axis), cross(z_axis, x_axis), cross(x_axis, y_axis));
  emit(centre.xyz + mat3(x_axis, y_axis, z_axis) * vertex, normalize(cofactors * vertex_normal.xyz),
       vec4(colour.rgb * vertex_colour.rgb, max(colour.a, vertex_colour.a)), vertex_normal.w);
  float w = max((to_picture * vec4(centre.xyz, 1.0)).w, NEAREST_W);
  if (centre.w >= left_out_from * w) gl_Position = vec4(2.0, 2.0, 2.0, 1.0);
}

#else
uniform float swelling;
uniform vec3 texture_mean;

void main() {
  vec3 facing = towards_eye(centre.xyz);
  vec3 upper = normalize(cross(z_axis, x_axis) + facing * 1e-15);
  emit(centre.xyz, normalize(upper * sign(dot(upper, facing)) + facing * 0.3),
       vec4(colour.rgb * texture_mean, colour.a), 1.0);
  gl_PointSize = clamp(centre.w * swelling / (sample_length * gl_Position.w), 1.0, 32.0);
}
#endif
#endif
