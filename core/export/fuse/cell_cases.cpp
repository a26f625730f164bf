// Marching cubes, with the cases worked out from one rule: on a face, two opposite corners of the body stay apart.
#include "core/export/fuse/cell_cases.h"

#include <algorithm>
#include <bit>
#include <map>

namespace meristem::fusing {
namespace {

/// Here an edge is three times its first corner, plus its axis.
int edge_between(int first, int second) {
  return std::min(first, second) * 3 + std::countr_zero(static_cast<unsigned>(first ^ second));
}

bool share_a_face(int first, int second) {
  for (int axis = 0; axis < 3; ++axis) {
    if (axis != first % 3 && axis != second % 3 && ((first / 3 ^ second / 3) >> axis & 1) == 0) return true;
  }
  return false;
}

/// For each edge that the skin cuts, the next that its rim comes to.
std::map<int, int> rim_of(unsigned inside) {
  std::map<int, int> next;
  for (int face = 0; face < 6; ++face) {
    const int axis = face / 2;
    const int first = face % 2 << axis;
    const int u = 1 << (axis + 1) % 3;
    const int v = 1 << (axis + 2) % 3;
    std::array<int, 4> ring = {first, first + u, first + u + v, first + v};  // Anticlockwise from outside the cell.
    if (face % 2 == 0) std::reverse(ring.begin(), ring.end());
    const auto is_in = [&](int place) { return (inside >> ring[place % 4] & 1U) != 0; };
    const auto edge_after = [&](int place) { return edge_between(ring[place % 4], ring[(place + 1) % 4]); };
    for (int before = 0; before < 4; ++before) {
      if (is_in(before) || !is_in(before + 1)) continue;
      int last = before + 1;
      while (is_in(last + 1)) ++last;
      next[edge_after(before)] = edge_after(last);
    }
  }
  return next;
}

std::vector<CellTriangle> triangles_of_case(unsigned inside) {
  std::vector<CellTriangle> triangles;
  std::map<int, int> next = rim_of(inside);
  while (!next.empty()) {
    std::vector<int> loop;
    for (int edge = next.begin()->first; next.contains(edge); edge = next.extract(edge).mapped()) loop.push_back(edge);
    // A fan's rib must not lie in a face, where the next cell might put one too.
    const auto is_flat_rib = [&loop](int edge) { return share_a_face(loop.front(), edge); };
    for (std::size_t turn = 0; turn < loop.size() && std::any_of(loop.begin() + 2, loop.end() - 1, is_flat_rib);
         ++turn) {
      std::rotate(loop.begin(), loop.begin() + 1, loop.end());
    }
    const auto at = [&loop](std::size_t place) { return CellEdge{loop[place] / 3, loop[place] % 3}; };
    for (std::size_t place = 1; place + 1 < loop.size(); ++place)
      triangles.push_back({at(0), at(place), at(place + 1)});
  }
  return triangles;
}

}  // namespace

const std::vector<CellTriangle>& cell_triangles(unsigned inside) {
  static const auto cases = [] {
    std::array<std::vector<CellTriangle>, 256> all;
    for (unsigned each = 0; each < all.size(); ++each) all[each] = triangles_of_case(each);
    return all;
  }();
  return cases[inside];
}

}  // namespace meristem::fusing
