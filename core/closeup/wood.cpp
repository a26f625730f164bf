#include "core/closeup/wood.h"

#include <algorithm>
#include <iterator>
#include <map>

#include "core/closeup/collar.h"

namespace meristem {
namespace {

constexpr std::size_t unlinked = ~std::size_t{0};

/// The tubes that share a ring with one, among those in hand.
struct WoodLinks {
  std::size_t before = unlinked, after = unlinked;
};

std::vector<WoodLinks> link_woods(std::span<const Wood> woods) {
  const auto key = [](const Ring& ring) {
    return std::array<double, 4>{ring.centre.x(), ring.centre.y(), ring.centre.z(), ring.radius};
  };
  std::map<std::array<double, 4>, std::size_t> by_tip;
  for (std::size_t i = 0; i < woods.size(); ++i) {
    if (woods[i].tube.tip_joined) by_tip[key(woods[i].tube.tip)] = i;
  }
  std::vector<WoodLinks> links(woods.size());
  for (std::size_t i = 0; i < woods.size(); ++i) {
    const auto found = woods[i].tube.base_joined ? by_tip.find(key(woods[i].tube.base)) : by_tip.end();
    if (found == by_tip.end()) continue;
    links[i].before = found->second;
    links[found->second].after = i;
  }
  return links;
}

/// Adds a ring, shrunk to `width` and moved on by `rise` radii, whose normals lean towards the tip by `lean`.
void add_row(Shape& skin, const Ring& ring, const WoodOptions& options, float v, float lean, float width = 1,
             float rise = 0) {
  const Vec3f centre = (ring.centre - options.origin).cast<float>() + ring.normal * (rise * ring.radius);
  const float upright = std::sqrt(std::max(1 - lean * lean, 0.0F));
  for (int side = 0; side <= options.sides; ++side) {
    const Vec3f outward = ring_outward(ring, side, options.sides);
    skin.vertices.push_back({centre + ring.offset(outward) * width,
                             (outward * upright + ring.normal * lean).normalized(),
                             {static_cast<float>(side) / static_cast<float>(options.sides), v}});
  }
}

void add_end(Shape& skin, const Ring& ring, const WoodOptions& options, float v, bool at_tip) {
  if (ring.radius == 0) return;
  const auto first = static_cast<std::uint32_t>(skin.vertices.size());
  add_row(skin, ring, options, v, at_tip ? 1 : -1, 1, at_tip ? options.end_clearance : -options.end_clearance);
  skin.vertices.pop_back();
  for (std::uint32_t corner = first + 1; corner + 1 < first + options.sides; ++corner) {
    skin.triangles.push_back(at_tip ? Triangle{first, corner, corner + 1} : Triangle{first, corner + 1, corner});
  }
}

void add_sleeve(Shape& skin, const Wood& wood, WoodLinks links, bool has_knuckle, const WoodOptions& options) {
  const Tube& tube = wood.tube;
  const auto [base_v, tip_v] = wood.grain();
  const float narrowing = tube.base.radius - tube.tip.radius;
  const float slant = std::hypot(narrowing, static_cast<float>((tube.tip.centre - tube.base.centre).norm()));
  const float lean = slant > 0 ? narrowing / slant : 0;
  add_row(skin, tube.base, options, base_v, tube.base_joined ? 0 : lean);
  add_row(skin, tube.tip, options, tip_v, tube.tip_joined ? 0 : lean);
  join_last_rows(skin, options.sides);
  constexpr int knuckle_rows = 5;
  for (int row = 1; has_knuckle && row <= knuckle_rows; ++row) {
    const float share = static_cast<float>(row) / knuckle_rows;
    const float rise = std::sin(share * std::numbers::pi_v<float> / 2);
    add_row(skin, tube.tip, options, tip_v + share / 4, rise, std::sqrt(1 - rise * rise), rise);
    join_last_rows(skin, options.sides);
  }
  if (links.before == unlinked) add_end(skin, tube.base, options, base_v, false);
  if (links.after == unlinked && !has_knuckle) add_end(skin, tube.tip, options, tip_v, true);
}

/// The tube at `first` and a few that continue it, one way or the other.
void follow(std::span<const Wood> woods, std::span<const WoodLinks> links, std::size_t first,
            std::size_t WoodLinks::*way, std::vector<const Wood*>& found) {
  constexpr int most_tubes = 12;
  double length = 0;
  for (std::size_t i = first, count = 0; i != unlinked && count < most_tubes; i = links[i].*way, ++count) {
    if (std::find(found.begin(), found.end(), &woods[i]) == found.end()) found.push_back(&woods[i]);
    if (count > 0) length += (woods[i].tube.tip.centre - woods[i].tube.base.centre).norm();
    if (length > 8 * woods[first].tube.base.radius) return;
  }
}

/// Whether a branch starts by a cut end of its bearers that stays flat, such as the top of a stump or the foot of a
/// trunk. A collar needs round ends.
bool starts_by_flat_end(const Ring& foot, std::span<const Wood* const> bearers) {
  constexpr float thinnest_in_knuckle = 0.35F;
  const auto is_by = [&](const Ring& end) { return (end.centre - foot.centre).norm() < end.radius; };
  return std::any_of(bearers.begin(), bearers.end(), [&](const Wood* bearer) {
    const Tube& tube = bearer->tube;
    return (!tube.base_joined && is_by(tube.base)) ||
           (!tube.tip_joined && is_by(tube.tip) && foot.radius < thinnest_in_knuckle * tube.tip.radius);
  });
}

/// Adds the collars. Returns, for each tube, whether it ends in a fork that no branch continues.
std::vector<bool> add_collars(std::span<const Wood> woods, std::span<const WoodLinks> links, const WoodOptions& options,
                              std::span<Shape> skins) {
  std::vector<Box> boxes(woods.size());
  for (std::size_t i = 0; i < woods.size(); ++i) {
    for (const Ring* ring : {&woods[i].tube.base, &woods[i].tube.tip}) {
      boxes[i].extend(Box(ring->centre.array() - 1.1 * ring->radius, ring->centre.array() + 1.1 * ring->radius));
    }
  }
  std::vector<bool> has_knuckle(woods.size());
  std::vector<const Wood*> bearers, siblings, branch;
  for (std::size_t i = 0; i < woods.size(); ++i) {
    if (woods[i].tube.base_joined) continue;
    const Ring& foot = woods[i].tube.base;
    bearers.clear();
    siblings.clear();
    branch.clear();
    follow(woods, links, i, &WoodLinks::after, branch);
    for (std::size_t other = 0; other < woods.size(); ++other) {
      if (!boxes[other].contains(foot.centre) || std::count(branch.begin(), branch.end(), &woods[other]) > 0) continue;
      const Tube& tube = woods[other].tube;
      const TubeDistance from = distance_from(tube, foot.centre);
      // Of two branches that start together, the thinner runs into the thicker.
      const bool is_sibling = !tube.base_joined && tube.base.centre == foot.centre;
      const bool bears = is_sibling ? std::pair(tube.base.radius, other) > std::pair(foot.radius, i)
                                    : from.radius >= 0.9 * foot.radius;
      if (!bears || from.distance > 0.1 * from.radius) continue;
      for (const auto way : {&WoodLinks::after, &WoodLinks::before}) {
        follow(woods, links, other, way, is_sibling ? siblings : bearers);
      }
    }
    // A sibling's next tube may hold the foot too, but it does not bear it.
    std::erase_if(bearers, [&](const Wood* wood) { return std::count(siblings.begin(), siblings.end(), wood) > 0; });
    if (bearers.empty() || starts_by_flat_end(foot, bearers)) continue;
    for (const Wood* bearer : bearers) {
      const Tube& tube = bearer->tube;
      if (!tube.tip_joined && (tube.tip.centre - foot.centre).norm() < tube.tip.radius)
        has_knuckle[bearer - woods.data()] = true;
    }
    std::copy(siblings.begin(), siblings.end(), std::back_inserter(bearers));
    add_collar(skins[woods[i].skin], branch, bearers, options);
  }
  return has_knuckle;
}

}  // namespace

std::pair<float, float> Wood::grain() const {
  const float base = static_cast<float>(base_grain) / 256;
  const float tip = static_cast<float>(tip_grain) / 256;
  const float girths =
      girths_along(static_cast<float>((tube.tip.centre - tube.base.centre).norm()), tube.base.radius + tube.tip.radius);
  const float whole = std::max(std::round(base + girths - tip), tip < base ? 1.0F : 0.0F);
  return {base, tip + whole};
}

Vec3f ring_outward(const Ring& ring, int side, int sides) {
  const float angle = 2 * std::numbers::pi_v<float> * static_cast<float>(side % sides) / static_cast<float>(sides);
  return ring.outward(std::cos(angle), std::sin(angle));
}

void join_last_rows(Shape& shape, int sides) {
  const auto high = static_cast<std::uint32_t>(shape.vertices.size() - sides - 1);
  const std::uint32_t low = high - sides - 1;
  const auto differ = [&](std::uint32_t a) { return shape.vertices[a].position != shape.vertices[a + 1].position; };
  for (std::uint32_t side = 0; side < static_cast<std::uint32_t>(sides); ++side) {
    if (differ(low + side)) shape.triangles.push_back({low + side, low + side + 1, high + side + 1});
    if (differ(high + side)) shape.triangles.push_back({low + side, high + side + 1, high + side});
  }
}

void add_wood(std::span<const Wood> woods, const WoodOptions& options, std::span<Shape> skins) {
  const std::vector<WoodLinks> links = link_woods(woods);
  const std::vector<bool> has_knuckle =
      options.smooths_forks ? add_collars(woods, links, options, skins) : std::vector<bool>(woods.size());
  for (std::size_t i = 0; i < woods.size(); ++i) {
    add_sleeve(skins[woods[i].skin], woods[i], links[i], has_knuckle[i], options);
  }
}

}  // namespace meristem
