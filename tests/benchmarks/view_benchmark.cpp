#include <benchmark/benchmark.h>

#include "app/studio/reuse_memory.h"
#include "core/formats/open.h"
#include "core/view/packed_plant.h"
#include "tests/benchmarks/leafy_tree.h"

namespace meristem {
namespace {

/// Opens the text as the studio does.
ModelPtr leafy_model(const benchmark::State& state, double spread = 42) {
  reuse_freed_memory();
  const std::string text = test::leafy_tree(static_cast<double>(state.range()), spread);
  const Opened opened =
      open_model(std::make_shared<Source>("tree.lsys", text), {.cache_bytes = std::size_t{512} << 20U});
  if (!opened.model) throw Error(opened.diagnostics[0]);
  return opened.model;
}

void pack_counting(benchmark::State& state, const Plant& plant) {
  benchmark::DoNotOptimize(pack(plant));
  state.counters["organs"] = static_cast<double>(plant.organs.size());
}

void edit_to_buffers(benchmark::State& state) {
  double spread = 40;
  for ([[maybe_unused]] auto turn : state) {
    const ModelPtr model = leafy_model(state, spread += 0.01);
    pack_counting(state, *model->plant_at(model->timeline().end, {}).value);
  }
}
BENCHMARK(edit_to_buffers)
    ->Arg(20'000)
    ->Arg(50'000)
    ->Arg(500'000)
    ->Unit(benchmark::kMillisecond)
    ->UseRealTime()
    ->MeasureProcessCPUTime();

void scrub_to_buffers(benchmark::State& state) {
  const ModelPtr model = leafy_model(state);
  const double last_step = model->timeline().end - 1;
  double part = 0.5;
  model->plant_at(last_step + part, {});
  for ([[maybe_unused]] auto turn : state) {
    part = std::fmod(part + 0.381, 1);
    pack_counting(state, *model->plant_at(last_step + part, {}).value);
  }
}
BENCHMARK(scrub_to_buffers)
    ->Arg(100'000)
    ->Arg(500'000)
    ->Unit(benchmark::kMillisecond)
    ->UseRealTime()
    ->MeasureProcessCPUTime();

void plant_to_buffers(benchmark::State& state) {
  const ModelPtr model = leafy_model(state);
  const PlantPtr plant = model->plant_at(model->timeline().end, {}).value;
  for ([[maybe_unused]] auto turn : state) pack_counting(state, *plant);
}
BENCHMARK(plant_to_buffers)
    ->Arg(100'000)
    ->Arg(500'000)
    ->Unit(benchmark::kMillisecond)
    ->UseRealTime()
    ->MeasureProcessCPUTime();

}  // namespace
}  // namespace meristem
