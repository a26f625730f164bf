// A patch of ground that fades at its rim and lets roots show through. The result is premultiplied.

uniform sampler2D ground_shadow;
uniform vec3 ground_colour;
uniform vec3 grid_colour;
uniform float grid_cells;  // From the centre to the rim; 0 for no grid.
uniform float samples_across;  // Of one pixel.

in vec2 place;
in vec2 shadow_place;
out vec4 result;

void main() {
  float fade = clamp(1.0 - dot(place, place), 0.0, 1.0);
  vec2 cell = place * grid_cells;
  vec2 cell_per_pixel = fwidth(cell) * samples_across + 1e-9;
  vec2 lines = clamp(1.0 - abs(fract(cell + 0.5) - 0.5) / cell_per_pixel, 0.0, 1.0);
  lines *= clamp(1.0 - 4.0 * cell_per_pixel, 0.0, 1.0);
  float grid = max(lines.x, lines.y) * min(grid_cells, 1.0) * 0.3 * fade;
  float shadow = textureLod(ground_shadow, shadow_place, 0.0).r * 0.34 * min(4.0 * fade, 1.0);

  result = vec4(ground_colour, 1.0) * (0.5 * fade * fade);
  result = mix(result, vec4(grid_colour, 1.0), grid);
  result = mix(result, vec4(0.03, 0.05, 0.06, 1.0), shadow);
}
