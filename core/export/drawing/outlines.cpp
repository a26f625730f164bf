#include "core/export/drawing/outlines.h"

#include <algorithm>
#include <map>

namespace meristem {
namespace {

using Edge = std::pair<PagePoint, PagePoint>;

std::int64_t turning(PagePoint a, PagePoint b, PagePoint c) {
  return std::int64_t{b.x - a.x} * (c.y - a.y) - std::int64_t{b.y - a.y} * (c.x - a.x);
}

/// With every triangle turned the same way, an edge between two neighbours runs both ways and cancels.
std::multimap<PagePoint, PagePoint> uncancelled_edges(std::span<const PagePoint> points,
                                                      std::span<const Triangle> triangles) {
  std::vector<Edge> edges;
  for (const Triangle& triangle : triangles) {
    const PagePoint a = points[triangle[0]];
    PagePoint b = points[triangle[1]];
    PagePoint c = points[triangle[2]];
    if (turning(a, b, c) < 0) std::swap(b, c);
    edges.insert(edges.end(), {{a, b}, {b, c}, {c, a}});
  }
  std::vector<Edge> reversed = edges;
  for (Edge& edge : reversed) std::swap(edge.first, edge.second);
  std::sort(edges.begin(), edges.end());
  std::sort(reversed.begin(), reversed.end());
  std::multimap<PagePoint, PagePoint> left;
  std::set_difference(edges.begin(), edges.end(), reversed.begin(), reversed.end(), std::inserter(left, left.end()));
  return left;
}

}  // namespace

// Andrew's monotone chain.
Loop convex_outline(std::vector<PagePoint> points) {
  std::sort(points.begin(), points.end());
  Loop hull;
  for (int half = 0; half < 2 && !points.empty(); ++half) {
    const std::size_t start = hull.size();
    for (const PagePoint point : points) {
      while (hull.size() >= start + 2 && turning(hull[hull.size() - 2], hull.back(), point) <= 0) hull.pop_back();
      hull.push_back(point);
    }
    hull.pop_back();
    std::reverse(points.begin(), points.end());
  }
  return hull;
}

std::vector<Loop> silhouette(std::span<const PagePoint> points, std::span<const Triangle> triangles) {
  auto edges = uncancelled_edges(points, triangles);
  std::vector<Loop> loops;
  while (!edges.empty()) {
    Loop& loop = loops.emplace_back();
    // As many edges leave each point as reach it, so a walk can only end where it began.
    for (auto edge = edges.begin(); edge != edges.end();) {
      const auto [from, to] = *edge;
      loop.push_back(from);
      edges.erase(edge);
      edge = to == loop.front() ? edges.end() : edges.find(to);
    }
  }
  return loops;
}

}  // namespace meristem
