#pragma once

#include <exception>
#include <functional>
#include <stop_token>

namespace meristem {

/// Thrown out of long work once its Control asks it to stop.
struct Cancelled : std::exception {
  const char* what() const noexcept override { return "cancelled"; }
};

std::size_t usual_module_budget();
std::size_t usual_organ_budget();

/// The budget, cancellation and progress of one piece of work.
struct Control {
  std::size_t max_modules = usual_module_budget();
  std::size_t max_organs = usual_organ_budget();  ///< In one plant.
  std::stop_token stop;
  /// Receives the fraction done, from 0 to 1. It may be called from any thread, and from several at once.
  std::function<void(double)> progress;

  /// Long work calls this every few milliseconds.
  void check() const {
    if (stop.stop_requested()) throw Cancelled();
  }
  void report(double fraction) const {
    check();
    if (progress) progress(fraction);
  }
};

}  // namespace meristem
