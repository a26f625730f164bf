#pragma once

#include <algorithm>

#include "core/engine/grammar.h"

namespace meristem {

/// What a symbol does to a scan for the nearest module.
struct ScanEffect {
  std::uint32_t is_nearest = 0;  ///< A mask.
  std::int32_t nesting = 0;
};

/// For each symbol.
std::vector<ScanEffect> scan_effects(const Grammar& grammar, const System& system, bool leftwards);

/// For each module of a word, the modules that its contexts see next. It is built in one pass each way, so that
/// matching costs the same however long the branches that it passes over.
class Neighbours {
 public:
  static constexpr std::size_t none = ~std::size_t{0};

  /// Indexes `word`, which must outlive the use of this index, for the contexts of `system`.
  void build(const Grammar& grammar, const System& system, const Word& word);

  /// The nearest module towards the root, past finished branches.
  std::size_t left(std::size_t at) const {
    const std::size_t gap = left_.at(at);
    return gap != 0 ? at - gap : last_in_ring_;
  }
  /// The nearest module onwards, past side branches. It may be the `]` that ends the branch.
  std::size_t right(std::size_t at) const {
    const std::size_t gap = right_.at(at);
    return gap != 0 ? at + gap : first_in_ring_;
  }
  /// The nearest module onwards, which may be the `[` of a side branch.
  std::size_t next(std::size_t at) const;
  /// The last module of the branch that goes on after `at`.
  std::size_t last_of_branch(std::size_t at) const { return branch_ends_[at + 1] - 1; }

  bool holds(const Symbol* module) const {
    return !std::less<>()(module, word_->symbols.data()) &&
           std::less<>()(module, word_->symbols.data() + word_->size());
  }
  Symbol symbol(std::size_t at) const { return word_->symbols[at]; }
  /// Only if one of the system's contexts has parameters.
  const double* values(std::size_t at) const { return word_->values.data() + offsets_[at]; }

 private:
  /// A distance for each module, in one byte where it fits; zero for none.
  struct Gaps {
    static constexpr std::size_t far = 255;
    BigVector<std::uint8_t> near;
    static constexpr std::size_t stretch = 32;
    struct Distant {
      std::uint32_t place, gap;
    };
    BigVector<Distant> distant;       ///< In order of place.
    BigVector<std::uint32_t> starts;  ///< For each stretch of places, its first entry in `distant`.

    std::size_t at(std::size_t place) const {
      if (near[place] != far) return near[place];
      const Distant* entry = distant.data() + starts[place / stretch];
      while (entry->place != place) ++entry;
      return entry->gap;
    }
  };

  template <bool leftwards>
  std::size_t measure_gaps(const Grammar& grammar, Gaps& gaps) const;
  void find_branch_ends(const Grammar& grammar);

  const System* system_ = nullptr;
  const Word* word_ = nullptr;
  Gaps left_, right_;
  std::size_t last_in_ring_ = none;
  std::size_t first_in_ring_ = none;
  BigVector<std::uint32_t> offsets_;
  BigVector<std::uint32_t> branch_ends_;
};

}  // namespace meristem
