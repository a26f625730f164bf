#include "core/rays/texture.h"

namespace meristem {
namespace {

/// Textures repeat outside 0 to 1.
int texel_index(float coordinate, int count) {
  const float wrapped = coordinate == 1 ? 1 : coordinate - std::floor(coordinate);
  return wrapped >= 0 ? std::min(static_cast<int>(wrapped * static_cast<float>(count)), count - 1) : 0;
}

Vec2f uv_at(ShapeView shape, std::uint32_t triangle, float u, float v) {
  const auto [a, b, c] = shape.triangles[triangle];
  return (1 - u - v) * shape.vertices[a].uv + u * shape.vertices[b].uv + v * shape.vertices[c].uv;
}

Colour nearest_texel(const Image& texture, const Vec2f& uv) {
  return texture.at(texel_index(uv.x(), texture.width), texture.height - 1 - texel_index(uv.y(), texture.height));
}

}  // namespace

Colour texel_at(const Plant& plant, const Organ& organ, std::uint32_t triangle, float u, float v) {
  const Image* texture = plant.materials[organ.material].texture.get();
  if (texture == nullptr || texture->pixels.empty()) return Colour::hex(0xFFFFFF);
  return nearest_texel(*texture, uv_at(plant.shapes[organ.shape], triangle, u, v));
}

Colour blended_texel_at(const Plant& plant, const Organ& organ, std::uint32_t triangle, float u, float v) {
  const Image* texture = plant.materials[organ.material].texture.get();
  if (texture == nullptr || !is_blended(*texture)) return texel_at(plant, organ, triangle, u, v);
  const Vec2f uv = uv_at(plant.shapes[organ.shape], triangle, u, v);
  const Eigen::Array2f texels = Eigen::Array2i(texture->width, texture->height).cast<float>();
  const Eigen::Array2f place = uv.array() * texels - 0.5F;
  const Eigen::Array2f low = place.floor();
  Eigen::Array3f sum = Eigen::Array3f::Constant(0.5F);
  for (int corner = 0; corner < 4; ++corner) {
    const Eigen::Array2f step = Eigen::Array2i(corner % 2, corner / 2).cast<float>();
    const Colour texel = nearest_texel(*texture, (low + step + 0.5F) / texels);
    if (is_cut_away(texel) || !place.allFinite()) return nearest_texel(*texture, uv);
    sum += Eigen::Array3i(texel.r, texel.g, texel.b).cast<float>() * (1 - step - (place - low)).abs().prod();
  }
  return {static_cast<std::uint8_t>(sum[0]), static_cast<std::uint8_t>(sum[1]), static_cast<std::uint8_t>(sum[2])};
}

}  // namespace meristem
