#include "core/closeup/veins.h"

#include <algorithm>
#include <future>

#include "core/base/colour.h"
#include "core/closeup/blade.h"

namespace meristem {
namespace {

constexpr int vein_picture_side = 512;

/// An arc from the midrib towards the margin, in (across, along).
struct Vein {
  float start;
  Vec2f end;
  float width;  ///< At its start, as a share of the blade's length.
  float sag;    ///< How far it keeps out before it turns towards the tip.
};

std::vector<Vein> side_veins(LeafOutline outline) {
  if (outline == LeafOutline::linear) return {};
  if (outline == LeafOutline::palmate) {
    return {{0.01F, {0.38F, 0.03F}, 0.006F, 0},
            {0.01F, {0.48F, 0.64F}, 0.008F, 0},
            {0.01F, {0.18F, -0.04F}, 0.003F, 0},
            {0.45F, {0.14F, 0.72F}, 0.003F, 0.02F},
            {0.66F, {0.08F, 0.85F}, 0.003F, 0.02F}};
  }
  if (outline == LeafOutline::lobed) {
    return {{0.08F, {0.24F, 0.24F}, 0.005F, 0.01F},
            {0.26F, {0.41F, 0.49F}, 0.006F, 0.02F},
            {0.48F, {0.48F, 0.74F}, 0.006F, 0.02F},
            {0.7F, {0.29F, 0.87F}, 0.005F, 0.01F}};
  }
  std::vector<Vein> veins;
  if (outline == LeafOutline::cordate) {
    veins = {{0.01F, {0.27F, -0.07F}, 0.004F, -0.02F}, {0.01F, {0.44F, 0.08F}, 0.005F, 0.04F}};
  }
  const std::vector<OutlinePoint> margin = smooth_outline(outline, 96);
  for (int i = 0; i < 7; ++i) {
    const float start = 0.02F + 0.122F * static_cast<float>(i);
    const float end = start + 0.3F * (1 - 0.62F * start);
    const auto edge = std::find_if(margin.begin(), margin.end() - 1,
                                   [&](const OutlinePoint& point) { return point.place.y() >= end; });
    veins.push_back({start, {edge->place.x() * 0.95F, end}, 0.006F * (1 - 0.6F * start), 0.07F * (1 - start)});
  }
  return veins;
}

/// For each texel, how far it lies outside the nearest main vein, as a share of the blade's length.
class VeinField {
 public:
  static constexpr float farthest = 0.05F;

  explicit VeinField(LeafOutline outline) : breadth_(static_cast<float>(usual_breadth(outline))) {
    const float girth = std::sqrt(breadth_);
    add({-0.01F, {0, 1}, 0.013F * girth, 0});
    for (const Vein& vein : side_veins(outline)) {
      // The right side's veins start a little higher, as they do in life.
      add({vein.start, vein.end, vein.width * girth, vein.sag});
      add({vein.start * 1.04F, {-vein.end.x(), vein.end.y()}, vein.width * girth, vein.sag});
    }
  }

  float at(const Vec2f& uv) const { return away_[texel(uv.y()) * vein_picture_side + texel(uv.x())]; }

 private:
  static int texel(float share) {
    return std::clamp(static_cast<int>(share * vein_picture_side), 0, vein_picture_side - 1);
  }

  void add(const Vein& vein) {
    constexpr int pieces = 10;
    const auto point = [&](float t) {
      return Vec2f(vein.end.x() * breadth_ * t,
                   std::lerp(vein.start, vein.end.y(), t) - 3 * vein.sag * t * t * (1 - t));
    };
    for (int piece = 0; piece < pieces; ++piece) {
      const float t = static_cast<float>(piece) / pieces;
      const float next = t + 1.0F / pieces;
      add_piece(point(t), point(next), vein.width * (1 - 0.85F * t), vein.width * (1 - 0.85F * next));
    }
  }

  void add_piece(const Vec2f& from, const Vec2f& to, float from_width, float to_width) {
    const Vec2f low = from.cwiseMin(to).array() - 1.4F * farthest;
    const Vec2f high = from.cwiseMax(to).array() + 1.4F * farthest;
    for (int y = texel((low.y() - veins_from) / veins_span); y <= texel((high.y() - veins_from) / veins_span); ++y) {
      for (int x = texel(0.5F + low.x() / breadth_); x <= texel(0.5F + high.x() / breadth_); ++x) {
        const Vec2f uv = (Eigen::Array2i(x, y).cast<float>() + 0.5F) / vein_picture_side;
        const Vec2f offset = Vec2f((uv.x() - 0.5F) * breadth_, veins_from + veins_span * uv.y()) - from;
        const float t = std::clamp(offset.dot(to - from) / (to - from).squaredNorm(), 0.0F, 1.0F);
        float& away = away_[y * vein_picture_side + x];
        away = std::min(away, (offset - t * (to - from)).norm() - (from_width + t * (to_width - from_width)));
      }
    }
  }

  float breadth_;
  std::vector<float> away_ = std::vector<float>(std::size_t{vein_picture_side} * vein_picture_side, farthest);
};

Marking make_veins(LeafOutline outline) {
  const VeinField field(outline);
  const int cells_across = std::max(static_cast<int>(17 * usual_breadth(outline)), 1);
  const auto shade = [&](const Vec2f& at) -> Vec3f {
    const float away = field.at(at);
    const PatternCell patch = pattern_cell(at, cells_across, 19);
    const float net = outline == LeafOutline::linear
                          ? 0.3F * smooth_rise(std::cos(75.4F * at.x()), 0.4F, 1)
                          : 0.26F * smooth_rise(patch.from_edge, 0.09F, 0) +
                                0.12F * smooth_rise(pattern_cell(at, 3 * cells_across, 57).from_edge, 0.22F, 0);
    // The blade swells between its veins, and so lies darker beside them.
    const float swelling =
        0.9F + 0.1F * smooth_rise(away, 0, VeinField::farthest) + 0.04F * std::min(patch.from_edge, 0.6F);
    const Vec3f flesh = Vec3f(0.6F, 0.75F, 0.58F) * (swelling + 0.035F * pattern_noise(at, 6, 7));
    return flesh + (Vec3f::Ones() - flesh) * std::max(0.92F * smooth_rise(away, 0.002F, -0.003F), net);
  };
  const auto picture = std::make_shared<Image>(paint_pattern(vein_picture_side, vein_picture_side, shade));
  return {picture, mean_colour(*picture)};
}

}  // namespace

bool is_foliage(Colour colour) {
  return colour.g > colour.r && colour.g > colour.b + 20 && colour.r + 10 > colour.b && colour.g < 195;
}

const Marking& vein_picture(LeafOutline outline) {
  static const auto pictures = [] {
    std::vector<std::shared_future<Marking>> promised(leaf_outline_names().size());
    for (std::size_t i = 0; i < promised.size(); ++i) {
      promised[i] = std::async(std::launch::deferred, make_veins, static_cast<LeafOutline>(i));
    }
    return promised;
  }();
  return pictures[static_cast<std::size_t>(outline)].get();
}

}  // namespace meristem
