#pragma once

#include <algorithm>
#include <atomic>
#include <exception>
#include <vector>

#include <tbb/parallel_pipeline.h>
#include <tbb/task_arena.h>

namespace meristem {

/// How many pieces of work are under way at once. Each has a desk, numbered from 0, for its memory.
inline std::size_t desk_count() { return 3 * static_cast<std::size_t>(tbb::this_task_arena::max_concurrency()); }

/// Does a row of pieces of work on all cores. Each goes through four calls, which receive the number of its desk:
/// `take` sets it out, or returns false if none is left; then come `work`, `place` and `finish`. The first and the
/// third run for one piece at a time and in order. So does a fault surface, and the number of threads changes nothing.
template <typename Take, typename Work, typename Place, typename Finish>
void work_in_order(std::size_t desks, Take&& take, Work&& work, Place&& place, Finish&& finish) {
  std::vector<std::atomic<bool>> busy(desks);
  std::vector<std::exception_ptr> faults(desks);
  const auto first = [&](tbb::flow_control& flow) {
    std::size_t desk = 0;
    while (busy[desk].exchange(true)) desk = (desk + 1) % desks;
    if (!take(desk)) flow.stop();
    return desk;
  };
  const auto second = [&](std::size_t desk) {
    try {
      work(desk);
    } catch (...) {
      faults[desk] = std::current_exception();
    }
    return desk;
  };
  const auto third = [&](std::size_t desk) {
    if (faults[desk]) std::rethrow_exception(faults[desk]);
    place(desk);
    return desk;
  };
  const auto fourth = [&](std::size_t desk) {
    finish(desk);
    busy[desk] = false;
  };
  // A fault in some other work must not end this one early and silently.
  tbb::task_group_context apart(tbb::task_group_context::isolated);
  using enum tbb::filter_mode;
  tbb::parallel_pipeline(desks,
                         tbb::make_filter<void, std::size_t>(serial_in_order, first) &
                             tbb::make_filter<std::size_t, std::size_t>(parallel, second) &
                             tbb::make_filter<std::size_t, std::size_t>(serial_in_order, third) &
                             tbb::make_filter<std::size_t, void>(parallel, fourth),
                         apart);
}

/// Calls `work(i)` for each i below `count` on all cores, and `place(i)` after each, in order.
template <typename Work, typename Place>
void each_in_order(std::size_t count, Work&& work, Place&& place) {
  if (count == 1) {
    work(0);
    return place(0);
  }
  std::vector<std::size_t> at(desk_count());
  std::size_t taken = 0;
  work_in_order(
      at.size(), [&](std::size_t desk) { return (at[desk] = taken++) < count; },
      [&](std::size_t desk) { work(at[desk]); }, [&](std::size_t desk) { place(at[desk]); }, [](std::size_t) {});
}

}  // namespace meristem
