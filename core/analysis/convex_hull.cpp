#include "core/analysis/convex_hull.h"

#include <algorithm>
#include <cstdio>
#include <memory>

#include <libqhull_r/libqhull_r.h>

#include "core/base/diagnostic.h"
#include "core/base/system/files.h"

namespace meristem {
namespace {

struct FoundHull {
  std::vector<Vec3> corners;
  double content = 0;  ///< An area or a volume.
};

/// By the first two or by all three coordinates.
FoundHull hull_of(const std::vector<Vec3>& points, int dimensions) {
  Box box;
  for (const Vec3& point : points) box.extend(point);
  if (points.empty()) return {};
  const double size = box.sizes().head(dimensions).maxCoeff();
  if (size == 0) return {{points.front()}};
  if (std::ssize(points) <= dimensions) return {points};
  // In a unit box, so that map coordinates lose no digits.
  std::vector<double> scaled;
  scaled.reserve(points.size() * dimensions);
  const Vec3 centre = box.center();
  for (const Vec3& point : points) {
    for (int axis = 0; axis < dimensions; ++axis) scaled.push_back((point[axis] - centre[axis]) / size);
  }
  const std::unique_ptr<FILE, int (*)(FILE*)> log(os::open_sink(), std::fclose);
  const auto state = std::make_unique<qhT>();
  qh_zero(state.get(), log.get());
  char command[] = "qhull QJ FS Pp";  // Joggled, since plants are full of points in a line or in a plane.
  const int fault = qh_new_qhull(state.get(), dimensions, static_cast<int>(points.size()), scaled.data(), False,
                                 command, nullptr, log.get());
  FoundHull hull;
  if (fault == 0) {
    constexpr double joggling = 1e-8;
    hull.content = state->totvol > joggling ? state->totvol * std::pow(size, dimensions) : 0;
    for (const vertexT* vertex = state->vertex_list; vertex->next != nullptr; vertex = vertex->next)
      hull.corners.push_back(points[qh_pointid(state.get(), vertex->point)]);
  }
  int blocks = 0;
  int bytes = 0;
  qh_freeqhull(state.get(), False);
  qh_memfreeshort(state.get(), &blocks, &bytes);
  if (fault != 0) throw Error({}, "the outline of the crown could not be found");
  return hull;
}

}  // namespace

void ConvexHull::add(const Vec3& point) {
  points_.push_back(point);
  if (points_.size() < room_) return;
  points_ = hull_of(points_, 3).corners;
  room_ = std::max(room_, 4 * points_.size());
}

ConvexHull::Size ConvexHull::size(const Control& control) const {
  const FoundHull body = hull_of(points_, 3);
  const FoundHull shadow = hull_of(body.corners, 2);
  double widest = 0;
  for (const Vec3& a : shadow.corners) {
    control.check();
    for (const Vec3& b : shadow.corners) widest = std::max(widest, (a - b).head<2>().squaredNorm());
  }
  return {body.content, shadow.content, std::sqrt(widest)};
}

}  // namespace meristem
