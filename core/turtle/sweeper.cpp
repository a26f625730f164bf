#include "core/turtle/sweeper.h"

#include "core/base/limits.h"
#include "core/turtle/rotation.h"

namespace meristem {
namespace {

template <typename T>
T hermite_blend(const T& from, const T& leaving, const T& to, const T& arriving, double t) {
  const double s = 1 - t;
  return from * (s * s * (1 + 2 * t)) + leaving * (t * s * s) + to * (t * t * (3 - 2 * t)) - arriving * (t * t * s);
}

Contour circle(int sides) {
  Contour round{.closed = true};
  for (int side = 0; side < sides; ++side) {
    const SineCosine at = sine_cosine(360.0 * side / sides);
    round.points.emplace_back(at.cosine, at.sine);
  }
  return round;
}

/// The same curve, in `sides` pieces of one length.
Contour resample(const Contour& curve, int sides) {
  std::vector<Vec2f> points = curve.points;
  if (curve.closed) points.push_back(points.front());
  std::vector<float> reached{0};
  for (std::size_t i = 1; i < points.size(); ++i)
    reached.push_back(reached.back() + (points[i] - points[i - 1]).norm());
  Contour even{.closed = curve.closed};
  std::size_t piece = 1;
  for (int side = 0; side < sides + (curve.closed ? 0 : 1); ++side) {
    const float wanted = reached.back() * static_cast<float>(side) / static_cast<float>(sides);
    while (piece + 1 < points.size() && reached[piece] < wanted) ++piece;
    const float length = reached[piece] - reached[piece - 1];
    const float part = length > 0 ? (wanted - reached[piece - 1]) / length : 0;
    even.points.emplace_back(points[piece - 1] * (1 - part) + points[piece] * part);
  }
  return even;
}

}  // namespace

Sweeper::Station Sweeper::station(const SweepPoint& from, const SweepPoint& to, double t) {
  const double chord = (to.position - from.position).norm();
  const Vec3 leaving = from.frame.heading * (chord * from.style.tangent_after);
  const Vec3 arriving = to.frame.heading * (chord * to.style.tangent_before);
  const auto axis = [&](double at) { return hermite_blend<Vec3>(from.position, leaving, to.position, arriving, at); };

  const auto slope = [](SweepStyle::Flare flare) { return -flare.length * sine_cosine(flare.angle).sine; };
  const double even = to.radius - from.radius;
  const double radius = hermite_blend(from.radius, from.style.flares ? slope(from.style.flares->second) : even,
                                      to.radius, to.style.flares ? slope(to.style.flares->first) : even, t);
  if (t == 0 || t == 1)
    return t == 0 ? Station{from.position, from.frame, radius} : Station{to.position, to.frame, radius};

  // Carry both end frames to this point of the axis, and roll from the one to the other.
  const Vec3 ahead = axis(t + 1e-4) - axis(t - 1e-4);
  Frame frame = from.frame;
  Frame goal = to.frame;
  const Vec3 heading = ahead.norm() > 1e-9 * chord ? Vec3(ahead.normalized()) : from.frame.heading;
  turn_to(frame, heading, 1);
  turn_to(goal, heading, 1);
  roll_to(frame, goal.left, t);
  return {axis(t), frame, std::max(radius, 0.0)};
}

const Contour& Sweeper::contour_of(const SweepStyle& style) {
  const auto [found, is_new] = contours_.try_emplace({style.contour, style.sides});
  if (is_new) {
    const auto given = drawing_.contours.find(style.contour);
    found->second = given == drawing_.contours.end() ? circle(style.sides)
                    : given->second.resampled        ? resample(given->second, style.sides)
                                                     : given->second;
  }
  return found->second;
}

void Sweeper::add_ring(const Station& at, const Contour& contour) {
  skin_length_ += (at.position - skin_end_).norm();
  skin_end_ = at.position;
  skin_girth_ = std::max(skin_girth_, 2 * std::numbers::pi * at.radius);
  const auto count = static_cast<std::uint32_t>(contour.points.size());
  const std::uint32_t sides = contour.closed ? count : count - 1;
  const bool follows = !skin_.vertices.empty();
  // A closed ring repeats its first point, for the seam of a texture.
  for (std::uint32_t i = 0; i <= sides; ++i) {
    const Vec2f& point = contour.points[i % count];
    const Vec3 offset = at.position - skin_base_ + (at.frame.left * point.x() + at.frame.up * point.y()) * at.radius;
    const auto here = static_cast<std::uint32_t>(skin_.vertices.size());
    skin_.vertices.push_back(
        {.position = offset.cast<float>(),
         .uv = {static_cast<float>(i) / static_cast<float>(sides), static_cast<float>(skin_length_)}});
    if (!follows || i == 0) continue;
    skin_.triangles.push_back({here - sides - 2, here - sides - 1, here});
    skin_.triangles.push_back({here - sides - 2, here, here - 1});
  }
}

std::int32_t Sweeper::span(const SweepPoint& from, const SweepPoint& to, int strips, const Pen& pen) {
  if (!drawing_.contours.contains(to.style.contour) && pen.paint->texture == 0 && drawing_.widths == Widths::given) {
    Pen link = pen;
    Station last = station(from, to, 0);
    for (int strip = 1; strip <= strips; ++strip) {
      const Station next = station(from, to, static_cast<double>(strip) / strips);
      const double length = (next.position - last.position).norm();
      Frame frame = last.frame;
      if (length > 0) turn_to(frame, (next.position - last.position) / length, 1);
      link.parent = canvas_.segment(last.position, next.position, frame, length, 2 * last.radius, link);
      canvas_.taper(2 * next.radius);
      last = next;
    }
    return link.parent;
  }
  const Contour& contour = contour_of(to.style);
  const bool continues = &contour == skin_contour_ && from.position == skin_end_ &&
                         pen.paint->texture == skin_paint_.texture && pen.paint->colour == skin_paint_.colour &&
                         skin_.vertices.size() < limits::organs / 10;
  if (!continues) {
    flush();
    skin_contour_ = &contour;
    skin_base_ = skin_end_ = from.position;
    skin_paint_ = *pen.paint;
    skin_pen_ = {&skin_paint_, pen.parent, pen.order, pen.provenance};
    add_ring(station(from, to, 0), contour);
  }
  for (int strip = 1; strip <= strips; ++strip)
    add_ring(station(from, to, static_cast<double>(strip) / strips), contour);
  return pen.parent;
}

void Sweeper::flush() {
  if (skin_contour_ == nullptr) return;
  // A texture spans a blade once, and repeats along a stem in squares.
  const bool closed = std::exchange(skin_contour_, nullptr)->closed;
  const double repeat = closed ? skin_girth_ : skin_length_;
  for (ShapeVertex& vertex : skin_.vertices)
    vertex.uv.y() = repeat > 0 ? static_cast<float>(vertex.uv.y() / repeat) : 0;
  skin_length_ = skin_girth_ = 0;
  canvas_.mesh(std::exchange(skin_, {}), closed ? OrganKind::solid : OrganKind::surface, skin_base_, skin_pen_);
}

}  // namespace meristem
