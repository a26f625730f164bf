#include "tests/support/models.h"

namespace meristem::test {
namespace {

MATCHER_P2(NearVector, expected, tolerance, "") { return (arg - expected).norm() <= tolerance; }  // NOLINT

}  // namespace

Opened open_text(const std::filesystem::path& name, std::string text, const OpenOptions& options) {
  return open_model(decode_source(name, std::move(text)), options);
}

PlantPtr grow(const Opened& opened, std::optional<double> time) {
  if (!opened.model) throw std::runtime_error(to_string(opened.diagnostics));
  const auto grown = opened.model->plant_at(time.value_or(opened.model->timeline().end), {});
  if (grown.diagnostics.has_errors()) throw std::runtime_error(to_string(grown.diagnostics));
  if (const auto fault = broken_invariant(*grown.value)) throw std::runtime_error(*fault);
  return grown.value;
}

std::string messages(const Opened& opened) {
  std::string text = to_string(opened.diagnostics);
  if (opened.model) text += to_string(opened.model->plant_at(opened.model->timeline().end, {}).diagnostics);
  return text;
}

::testing::Matcher<Vec3> is_near(double x, double y, double z, double tolerance) {
  return NearVector(Vec3(x, y, z), tolerance);
}

}  // namespace meristem::test
