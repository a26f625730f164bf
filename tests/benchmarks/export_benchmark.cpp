#include <chrono>

#include <benchmark/benchmark.h>

#include "core/export/export.h"
#include "core/mesh/tessellation.h"
#include "tests/support/files.h"
#include "tests/support/sketch.h"

namespace meristem::test {
namespace {

const Plant& large_tree() {
  static const Plant plant = invented_tree(16, 260'000).plant;
  return plant;
}

template <typename Work>
double seconds_for(Work work) {
  const auto start = std::chrono::steady_clock::now();
  work();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

void joining_tubes(benchmark::State& state) {
  const Plant& plant = large_tree();
  while (state.KeepRunning()) benchmark::DoNotOptimize(Tubes(plant));
  state.counters["organs"] = static_cast<double>(plant.organs.size());
}
BENCHMARK(joining_tubes)->Unit(benchmark::kMillisecond)->UseRealTime();

/// `copies` is the time to export as a multiple of the time to copy the finished file.
void exporting(benchmark::State& state, const char* name) {
  const Plant& plant = large_tree();
  double exporting_seconds = 0;
  double copying_seconds = 0;
  while (state.KeepRunning()) {
    const Scratch scratch;
    const double seconds = seconds_for([&] {
      if (export_plant(plant, scratch / name).has_errors()) state.SkipWithError("the export failed");
    });
    if (state.error_occurred()) return;
    state.SetIterationTime(seconds);
    exporting_seconds += seconds;
    copying_seconds += seconds_for([&] { copy_file(scratch / name, scratch / "copy"); });
  }
  const auto triangles = static_cast<double>(Tessellation(plant, {}).size().triangles);
  state.counters["triangles"] = {triangles, benchmark::Counter::kIsIterationInvariantRate};
  state.counters["copies"] = exporting_seconds / copying_seconds;
}
BENCHMARK_CAPTURE(exporting, obj, "a.obj")->Unit(benchmark::kMillisecond)->UseManualTime()->Iterations(3);
BENCHMARK_CAPTURE(exporting, glb, "a.glb")->Unit(benchmark::kMillisecond)->UseManualTime()->Iterations(3);
BENCHMARK_CAPTURE(exporting, ply, "a.ply")->Unit(benchmark::kMillisecond)->UseManualTime()->Iterations(3);
BENCHMARK_CAPTURE(exporting, stl, "a.stl")->Unit(benchmark::kMillisecond)->UseManualTime()->Iterations(3);

}  // namespace
}  // namespace meristem::test
