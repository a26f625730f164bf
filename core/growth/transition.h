#pragma once

#include "core/base/control.h"
#include "core/engine/stand.h"
#include "core/growth/alignment.h"
#include "core/growth/compiled_rules.h"
#include "core/growth/passages.h"

namespace meristem {

class Interpreter;

/// The growth of a plant from one step to the next, as one list of turtle commands that can be played to any point.
/// Since a single turtle draws it all, nothing can come apart.
class Transition {
 public:
  /// Both stands are traced. Throws Error.
  Transition(const CompiledRules& compiled, const Stand& before, const Stand& after, const Control& control);

  /// Draws one plant of the stand at `fraction` of the step, from 0 to 1.
  void play(std::size_t plant, double fraction, Turtle& turtle, Canvas& canvas, const Control& control) const;
  /// Gives the organs that were drawn, and have these `records`, their parameters.
  void describe(Plant& plant, std::span<const std::uint32_t> records, double fraction) const;
  std::size_t size() const { return list_.commands.size(); }

 private:
  void add_plant(const CompiledRules& compiled, const Snapshot& before, const Snapshot& after, Interpreter& old_reader,
                 Interpreter& new_reader);

  /// None if the commands from `first` on are few, or must be played by one turtle.
  std::vector<Passage> passages_from(std::size_t first) const;
  void play(std::size_t begin, std::size_t end, double fraction, Turtle& turtle, const Control& control) const;

  const CompiledRules* compiled_;
  FadingCommands list_;
  std::vector<std::size_t> starts_{0};          ///< Of each plant's commands, and their end.
  std::vector<std::vector<Passage>> passages_;  ///< Of each plant.
  OrganParameters parameters_;
};

}  // namespace meristem
