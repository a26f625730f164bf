#pragma once

#include <QObject>
#include <QTimer>
#include <chrono>
#include <functional>
#include <memory>
#include <thread>

#include "core/base/control.h"
#include "core/base/diagnostic.h"

namespace meristem::ui {

/// Background work in which the latest request wins. Keep one as a member for each kind of work:
///
///     job_.run([plant](const Control& control) { return measure(*plant, control); },
///              [this](Measures measures) { show(measures); });
///
/// The work runs on another thread, so it must capture by value. Its result reaches `done` on the interface thread,
/// unless the request was cancelled first. Destroying the job cancels the work and waits for it.
class LatestJob : public QObject {
  Q_OBJECT

 public:
  using Duration = std::chrono::milliseconds;

  explicit LatestJob(QObject* owner);
  ~LatestJob() override;

  /// Work that is under way is cancelled once it has run for `patience`; if it ends sooner, its result is delivered.
  template <typename Work, typename Done>
  void run(Work work, Done done, Duration patience = {}) {
    submit(
        [work = std::move(work), done = std::move(done)](const Control& control) mutable -> Delivery {
          if constexpr (std::is_void_v<decltype(work(control))>) {
            work(control);
            return done;
          } else {
            auto result = std::make_shared<decltype(work(control))>(work(control));
            return [done, result]() mutable { done(std::move(*result)); };
          }
        },
        patience);
  }

  /// A patience under which a stream of requests, as from a drag, still gives a stream of results.
  Duration stream_patience() const;

  void cancel();
  bool is_busy() const { return is_busy_; }
  /// From 0 to 1; negative while the work has reported none.
  double progress() const;

 signals:
  void busy_changed(bool is_busy);
  /// The work threw something other than Cancelled.
  void failed(const meristem::Diagnostic& diagnostic);

 private:
  using Delivery = std::function<void()>;
  using Task = std::function<Delivery(const Control&)>;
  struct Worker;

  void submit(Task task, Duration patience);
  void start_waiting_task();
  Delivery attempt(const Task& task, const Control& control);
  void finish(const Delivery& delivery);
  void set_busy(bool is_busy);
  Duration running_time() const;

  Task waiting_;
  bool is_running_ = false;
  bool is_busy_ = false;
  std::stop_source stop_;
  std::chrono::steady_clock::time_point started_;
  Duration last_duration_{};
  QTimer impatience_;
  std::unique_ptr<Worker> worker_;
};

}  // namespace meristem::ui
