#pragma once

#include <vector>

#include "core/base/source.h"
#include "core/turtle/drawing.h"

/// The files of functions, contours and curves. Their readers throw Error.
namespace meristem::cpfg {

/// y(x) for x from 0 to 1, along a cubic B-spline through its end points.
class SplineFunction {
 public:
  /// With more than two `samples`, values are tabulated, as cpfg does.
  SplineFunction(std::string called, std::vector<Vec3> points, int samples);
  double operator()(double x) const;

  std::string name;

 private:
  double solve(double x) const;

  std::vector<Vec3> points_;
  std::vector<double> table_;
};

/// A curve in space, by the share of its length.
class SpaceCurve {
 public:
  SpaceCurve(const std::vector<Vec3>& points, int samples);
  Vec3 at(double share) const;
  double length() const { return reached_.back(); }

 private:
  std::vector<Vec3> points_;
  std::vector<double> reached_;  ///< The length up to each sample.
};

/// `samples` matters only for the old format, which names none.
SplineFunction read_function(const Source& source, int samples);
std::vector<SplineFunction> read_function_set(const Source& source);
Contour read_contour(const Source& source);
SpaceCurve read_space_curve(const Source& source, int samples);

}  // namespace meristem::cpfg
