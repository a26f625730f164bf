#include "render/buffers.h"

#include <cmath>

#include <Qt3DCore/QBuffer>

namespace meristem::render {
namespace {

using Corner = std::array<float, 4>;  // As `corner` in organ.vert.

template <typename Vector>
QByteArray borrowed_bytes(const Vector& vector) {
  return QByteArray::fromRawData(reinterpret_cast<const char*>(vector.data()),
                                 std::ssize(std::as_bytes(std::span(vector))));
}

void add_tube(std::uint32_t sides, std::vector<Corner>& corners, std::vector<Triangle>& triangles) {
  const auto first = static_cast<std::uint32_t>(corners.size());
  const auto at = [&](std::uint32_t side, std::uint32_t part) { return first + side % sides * 4 + part; };
  for (std::uint32_t side = 0; side < sides; ++side) {
    const auto angle = static_cast<float>(radians(360.0 * side / sides));
    const float x = std::cos(angle);
    const float y = std::sin(angle);
    corners.insert(corners.end(), {{x, y, 0, 0}, {x, y, 1, 0}, {x, y, 0, 1}, {x, y, 1, 1}});
    triangles.push_back({at(side, 0), at(side + 1, 0), at(side + 1, 1)});
    triangles.push_back({at(side, 0), at(side + 1, 1), at(side, 1)});
    if (side < 2) continue;
    triangles.push_back({at(0, 2), at(side, 2), at(side - 1, 2)});
    triangles.push_back({at(0, 3), at(side - 1, 3), at(side, 3)});
  }
}

}  // namespace

TubeTemplates::TubeTemplates(Qt3DCore::QNode* parent)
    : corners(new Qt3DCore::QBuffer(parent)), triangles(new Qt3DCore::QBuffer(parent)) {
  std::vector<Corner> all_corners{{-1, 0, 0, 0}, {1, 0, 0, 0}, {1, 0, 1, 0}, {-1, 0, 1, 0}};
  std::vector<Triangle> all_triangles{{0, 1, 2}, {0, 2, 3}};
  ranges[static_cast<int>(Figure::ribbon)] = {0, 2};
  for (const auto& [figure, sides] : {std::pair(Figure::round_tube, 18U), {Figure::plain_tube, 6U}}) {
    const auto first = static_cast<std::uint32_t>(all_triangles.size());
    add_tube(sides, all_corners, all_triangles);
    ranges[static_cast<int>(figure)] = {first, static_cast<std::uint32_t>(all_triangles.size()) - first};
  }
  const auto copy_into = [](Qt3DCore::QBuffer* buffer, const QByteArray& bytes) {
    buffer->setData(QByteArray(bytes.constData(), bytes.size()));
  };
  copy_into(corners, borrowed_bytes(all_corners));
  copy_into(triangles, borrowed_bytes(all_triangles));
}

PlantBuffers::PlantBuffers(Qt3DCore::QNode* parent)
    : rings(new Qt3DCore::QBuffer(parent)),
      instances(new Qt3DCore::QBuffer(parent)),
      vertices(new Qt3DCore::QBuffer(parent)),
      triangles(new Qt3DCore::QBuffer(parent)) {}

PackedPlantPtr PlantBuffers::exchange(PackedPlantPtr plant) {
  // Qt3D keeps the old pointer if the new bytes are equal, and the old memory is about to go.
  const auto fill = [](Qt3DCore::QBuffer* buffer, const QByteArray& bytes) {
    buffer->setData({});
    buffer->setData(bytes);
  };
  fill(rings, borrowed_bytes(plant->rings));
  fill(instances, borrowed_bytes(plant->instances));
  fill(vertices, borrowed_bytes(plant->vertices));
  fill(triangles, borrowed_bytes(plant->triangles));
  return std::exchange(plant_, std::move(plant));
}

}  // namespace meristem::render
