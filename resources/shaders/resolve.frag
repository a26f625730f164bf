// Averages the samples of each pixel.

uniform sampler2D samples;
uniform float samples_across;

out vec4 result;

void main() {
  int across = int(samples_across);
  ivec2 first = ivec2(gl_FragCoord.xy) * across;
  vec4 sum = vec4(0.0);
  for (int y = 0; y < across; ++y) {
    for (int x = 0; x < across; ++x) sum += texelFetch(samples, first + ivec2(x, y), 0);
  }
  result = sum / float(across * across);
}
