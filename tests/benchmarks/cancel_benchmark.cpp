// How long work goes on after it has been asked to stop.
#include <thread>

#include <benchmark/benchmark.h>

#include "core/formats/open.h"
#include "core/view/packed_plant.h"
#include "tests/benchmarks/leafy_tree.h"

namespace meristem {
namespace {

/// Grows and packs a million organs between two steps, and cancels at later and later moments until it gets through.
void cancel_a_large_tree(benchmark::State& state) {
  using Clock = std::chrono::steady_clock;
  const auto source = std::make_shared<Source>("tree.lsys", test::leafy_tree(1e6));
  std::chrono::duration<double, std::milli> longest{0};
  for ([[maybe_unused]] auto turn : state) {
    bool finished = false;
    for (int delay = 10; !finished; delay += delay / 4) {
      const ModelPtr model = open_model(source).model;
      std::jthread worker([&](const std::stop_token& stop) {
        try {
          const Control control{.stop = stop};
          pack(*model->plant_at(model->timeline().end - 0.5, control).value, {}, control);
          finished = true;
        } catch (const Cancelled&) {
        }
      });
      std::this_thread::sleep_for(std::chrono::milliseconds(delay));
      const auto asked = Clock::now();
      worker.request_stop();
      worker.join();
      longest = std::max<decltype(longest)>(longest, Clock::now() - asked);
    }
  }
  state.counters["longest_ms"] = longest.count();
}
BENCHMARK(cancel_a_large_tree)->Iterations(1)->Unit(benchmark::kMillisecond)->UseRealTime();  // NOLINT

}  // namespace
}  // namespace meristem
