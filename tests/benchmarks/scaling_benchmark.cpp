// How the time and memory of a model grow with its size, for the shapes of word that are hard on a simple engine.
#include <benchmark/benchmark.h>
#include <fmt/format.h>

#include "app/studio/reuse_memory.h"
#include "core/formats/open.h"

namespace meristem {
namespace {

/// `rules` builds its word in the first step, by decomposition, and rewrites it twice more. K stands for its size.
void grow_at_size(benchmark::State& state, const char* rules) {
  const auto source = std::make_shared<Source>(
      "scaling.lsys",
      fmt::format("K = {}\nsteps: 3\n{}\nM(n, k) : n > 1 -> M(floor(n/2), k) M(ceil(n/2), k)", state.range(0), rules));
  std::size_t organs = 0;
  for ([[maybe_unused]] auto turn : state) {
    reuse_freed_memory();
    const Reached<PlantPtr> grown = open_model(source).model->plant_at(3, {});
    if (grown.diagnostics.has_errors()) state.SkipWithError(to_string(grown.diagnostics).c_str());
    organs = grown.value->organs.size();
  }
  state.counters["organs"] = static_cast<double>(organs);
}

void sizes(benchmark::internal::Benchmark* run) {
  run->Arg(100'000)->Arg(1'000'000)->Unit(benchmark::kMillisecond)->UseRealTime()->MinWarmUpTime(0.1);
}

// NOLINTBEGIN
BENCHMARK_CAPTURE(grow_at_size, bushy, "axiom: M(K,0)\nF(x) -> F(x*1.1)\ndecompose:\nM(n,k) : n == 1 -> [+F(1)]/(137)")
    ->Apply(sizes);
BENCHMARK_CAPTURE(
    grow_at_size, deep_nesting,
    "axiom: M(K,0)M(K,1)\nF(a) < F(x) -> F(a+x)\ndecompose:\nM(n,k) : n == 1 && k == 0 -> F(1)[\nM(n,k) : n == 1 -> ]")
    ->Apply(sizes);
BENCHMARK_CAPTURE(grow_at_size, contexts_past_branches,
                  "axiom: A M(K,0) B\nA < F(x) -> F(x*1.1)\nA > B -> A\ndecompose:\nM(n,k) : n == 1 -> [F(1)]")
    ->Apply(sizes);
// NOLINTEND

}  // namespace
}  // namespace meristem
