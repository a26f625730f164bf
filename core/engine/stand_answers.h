#pragma once

#include <functional>
#include <mutex>

#include <tbb/collaborative_call_once.h>

#include "core/engine/nearby_modules.h"
#include "core/engine/word_walk.h"

namespace meristem {

/// Sends the turtle over a stand. Throws Error.
using Locator = std::function<ModulePositions(const Stand&)>;

/// Answers the queries about a stand, from any number of threads. The first time that a query is asked, one walk over
/// the word answers it for every module.
class StandAnswers final : public Answers {
 public:
  /// Memory for the answers, which one step can hand on to the next.
  using Rows = std::vector<BigVector<double>>;

  /// All arguments must outlive it. With an empty `locate`, `within` finds nothing. Queries see `step`, and the
  /// variables in `memories`, or else in the plants' own.
  StandAnswers(const Grammar& grammar, const Stand& stand, double step, const Locator& locate, const Control& control,
               const std::vector<std::vector<double>>* memories = nullptr, Rows* rows = nullptr);

  double answer(std::uint32_t query, double radius, Machine& machine) const override;
  /// Does the work for a query at once, after which its answers stay as they are when the words change.
  void prepare(std::uint32_t query) const;

  /// A machine that works for one plant, with no module of its own.
  Machine machine_for(std::size_t plant) const;

 private:
  /// Of one query and one plant. The first plant's serves for a query that looks at them all.
  struct Findings {
    tbb::collaborative_once_flag once;  ///< A thread that must wait for them helps to work them out.
    bool ready = false;
    double of_all = 0;
    std::unique_ptr<NearbyModules> nearby;
  };

  const Findings& findings(std::uint32_t query, std::size_t plant) const;
  void find(std::uint32_t query, std::size_t plant, Findings& found) const;
  /// Calls `receive(module, term)` for each module of the stretch that the query looks for.
  template <typename Receive>
  void read_terms(std::uint32_t query, std::size_t plant, Stretch stretch, Receive receive) const;
  QueryTally tally_of_plant(std::uint32_t query, std::size_t plant) const;
  template <bool above>
  void follow_paths(std::uint32_t query, std::size_t plant, BigVector<double>& answers) const;
  const ModulePositions& positions() const;

  const Grammar& grammar_;
  const Stand& stand_;
  double step_;
  const Locator& locate_;
  const Control& control_;
  PlantMemories memories_;
  mutable std::vector<Findings> findings_;  ///< By plant, and then by query.
  std::vector<KnownAnswers> known_rows_;    ///< Likewise.
  Rows own_rows_;
  Rows& rows_;  ///< Likewise, with an answer for each module.
  mutable std::atomic<std::size_t> answers_kept_ = 0;
  mutable std::mutex locating_;
  mutable ModulePositions positions_;
};

}  // namespace meristem
