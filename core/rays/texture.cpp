#include "core/rays/texture.h"

namespace meristem {
namespace {

/// Textures repeat outside 0 to 1.
int texel_index(float coordinate, int count) {
  const float wrapped = coordinate == 1 ? 1 : coordinate - std::floor(coordinate);
  return wrapped >= 0 ? std::min(static_cast<int>(wrapped * static_cast<float>(count)), count - 1) : 0;
}

}  // namespace

Colour texel_at(const Plant& plant, const Organ& organ, std::uint32_t triangle, float u, float v) {
  const Image* texture = plant.materials[organ.material].texture.get();
  if (texture == nullptr || texture->pixels.empty()) return Colour::hex(0xFFFFFF);
  const ShapeView shape = plant.shapes[organ.shape];
  const auto [a, b, c] = shape.triangles[triangle];
  const Vec2f uv = (1 - u - v) * shape.vertices[a].uv + u * shape.vertices[b].uv + v * shape.vertices[c].uv;
  return texture->at(texel_index(uv.x(), texture->width), texture->height - 1 - texel_index(uv.y(), texture->height));
}

}  // namespace meristem
