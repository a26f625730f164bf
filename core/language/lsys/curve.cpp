#include "core/language/lsys/curve.h"

#include <algorithm>
#include <cmath>

namespace meristem::lsys {

Curve::Curve(std::vector<double> xs, std::vector<double> ys) : xs_(std::move(xs)), ys_(std::move(ys)) {
  const auto width = [this](std::size_t i) { return xs_[i + 1] - xs_[i]; };
  const auto chord = [&](std::size_t i) { return (ys_[i + 1] - ys_[i]) / width(i); };
  slopes_.push_back(chord(0));
  for (std::size_t i = 1; i + 1 < xs_.size(); ++i) {
    const double before = 2 * width(i) + width(i - 1);
    const double after = width(i) + 2 * width(i - 1);
    slopes_.push_back(chord(i - 1) * chord(i) > 0 ? (before + after) / (before / chord(i - 1) + after / chord(i)) : 0);
  }
  slopes_.push_back(chord(xs_.size() - 2));
}

double Curve::operator()(double x) const {
  if (std::isnan(x)) return x;
  if (x <= xs_.front()) return ys_.front();
  if (x >= xs_.back()) return ys_.back();
  const auto i = static_cast<std::size_t>(std::upper_bound(xs_.begin(), xs_.end(), x) - xs_.begin()) - 1;
  const double width = xs_[i + 1] - xs_[i];
  const double t = (x - xs_[i]) / width;
  const double s = 1 - t;
  return std::lerp(ys_[i], ys_[i + 1], t * t * (3 - 2 * t)) + width * t * s * (slopes_[i] * s - slopes_[i + 1] * t);
}

}  // namespace meristem::lsys
