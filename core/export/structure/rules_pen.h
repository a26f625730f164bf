#pragma once

#include "core/plant/leaf_shapes.h"
#include "core/plant/plant.h"

namespace meristem {

/// Words each organ as modules, following the turtle as it will read them so that rounding errors do not add up.
class RulesPen {
 public:
  struct State {
    Vec3 position{0, 0, 0};
    Frame frame;
    std::optional<Colour> colour;  ///< Nothing while each role has its usual one.
    std::optional<Role> role;      ///< Nothing while each kind of organ has its usual one.
  };

  explicit RulesPen(const Plant& plant);

  std::string segment(State& state, const Organ& organ, bool is_lateral);
  /// A surface or a solid.
  std::string shaped(State state, const Organ& organ);

  // What the modules that have been used need: constants, names after a comma each, and interpretation rules.
  std::string constants() const;
  std::string modules() const;
  std::string rules() const;

 private:
  std::string length(double value) const;
  std::string move_to(State& state, const Vec3& base);
  std::string restyle(State& state, const Organ& organ) const;
  /// "turn, angle"
  static std::string aim(State& state, const Vec3& direction);

  const Plant& plant_;
  int decimals_;
  const Organ* first_leaf_ = nullptr;  ///< All blades get its outline and fold.
  LeafOutline outline_ = LeafOutline::diamond;
  float fold_ = 0;
  bool has_sides_ = false, has_backs_ = false, has_shifts_ = false, has_balls_ = false;
};

}  // namespace meristem
