#pragma once

#include <array>
#include <map>
#include <string>
#include <vector>

#include "core/base/diagnostic.h"

namespace meristem::sdl {

/// Uniform in `middle` plus or minus `deviation`.
struct Feature {
  double middle = 0;
  double deviation = 0;
  Span span;  ///< Of the middle value; empty if it was left out.
};

struct Component {
  enum Field : std::uint8_t { begin, length, vertical, horizontal };
  std::array<Feature, 4> features{{{0}, {1}, {0}, {0}}};
  bool is_null = false;
  bool constant_vertical = false;
  bool constant_horizontal = false;
};

/// A component on the right side of a rule, with those whose master it is.
struct Slave {
  std::string name;
  std::vector<Slave> slaves;
};

struct Production {
  std::string master;
  std::vector<Slave> slaves;
  Span span;
};

/// An SDL file as it is written. Each name in a production has its component.
struct Description {
  std::map<std::string, Component> components;
  std::vector<Production> productions;
};

Description read_description(const Source& source, Diagnostics& diagnostics);

}  // namespace meristem::sdl
