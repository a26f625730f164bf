#pragma once

#include <vector>

namespace meristem::lsys {

/// A smooth curve through points that never overshoots them (Fritsch and Butland's monotone cubic), and is level
/// beyond its ends.
class Curve {
 public:
  /// At least two points, with rising `xs`.
  Curve(std::vector<double> xs, std::vector<double> ys);

  double operator()(double x) const;

 private:
  std::vector<double> xs_, ys_, slopes_;
};

}  // namespace meristem::lsys
