#pragma once

#include <span>

#include "core/engine/grammar.h"
#include "core/plant/plant.h"

namespace meristem {

/// The parameters of the modules that draw, on their way to becoming attributes of organs. A record holds those of one
/// module, and leads to that of the module that drew it in turn. Records count from 1, so that 0 is none.
class OrganParameters {
 public:
  /// The records of an organ before a step and after it.
  struct Change {
    std::uint32_t before, after;
    bool operator==(const Change&) const = default;
  };

  explicit OrganParameters(const Grammar& grammar) : grammar_(&grammar) {}

  /// Returns the module's record, which is `outer` if it has no parameters to hand on.
  std::uint32_t record(Symbol symbol, const double* slots, std::uint32_t outer);

  /// Takes over the records of `later`, which is left empty. Returns how far their numbers have moved on.
  std::uint32_t take_over(OrganParameters& later);
  /// Gives each organ the parameters of its record. Throws Error.
  void describe(Plant& plant, std::span<const std::uint32_t> records) const;
  /// Likewise where each organ has one of `changes`, counted from 1, of which the share `done` has come about.
  void describe(Plant& plant, std::span<const std::uint32_t> of_organ, std::span<const Change> changes,
                double done) const;

 private:
  struct Record {
    std::size_t first;  ///< Of its values.
    std::uint32_t outer;
    Symbol symbol;
  };

  std::span<Attribute> add_columns(Plant& plant) const;
  /// Of two modules with a parameter of one name, the inner counts.
  void read(std::uint32_t record, std::vector<double>& row) const;

  const Grammar* grammar_;
  BigVector<Record> records_;
  BigVector<double> values_;
};

}  // namespace meristem
