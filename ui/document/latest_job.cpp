#include "ui/document/latest_job.h"

#include <QPointer>
#include <QThreadPool>
#include <atomic>

namespace meristem::ui {

struct LatestJob::Worker {
  std::atomic<double> progress = -1;
  QThreadPool thread;
};

LatestJob::LatestJob(QObject* owner) : QObject(owner), worker_(std::make_unique<Worker>()) {
  worker_->thread.setMaxThreadCount(1);
  worker_->thread.setStackSize(8U << 20U);  // As on Linux. macOS would give a sixteenth of it.
  impatience_.setSingleShot(true);
  connect(&impatience_, &QTimer::timeout, this, [this] { stop_.request_stop(); });
}

LatestJob::~LatestJob() {
  stop_.request_stop();
  worker_->thread.waitForDone();
}

LatestJob::Duration LatestJob::stream_patience() const { return Duration(750) + 3 * last_duration_; }

void LatestJob::cancel() {
  waiting_ = nullptr;
  stop_.request_stop();
  set_busy(false);
}

double LatestJob::progress() const { return worker_->progress; }

void LatestJob::submit(Task task, Duration patience) {
  waiting_ = std::move(task);
  if (!is_running_) {
    start_waiting_task();
  } else if (const Duration left = patience - running_time(); left > Duration()) {
    if (!impatience_.isActive() || left < impatience_.remainingTimeAsDuration()) impatience_.start(left);
  } else {
    stop_.request_stop();
  }
  set_busy(true);
}

void LatestJob::start_waiting_task() {
  is_running_ = true;
  stop_ = {};
  started_ = std::chrono::steady_clock::now();
  worker_->progress = -1;
  Control control;
  // Below the command line's budget, so that a slip while typing is refused within a second or two.
  control.max_modules = 10'000'000;
  // Several plants are held at once: the grown one, the one on screen, and those that will replace them.
  control.max_organs = 3'000'000;
  control.stop = stop_.get_token();
  control.progress = [worker = worker_.get()](double fraction) { worker->progress = fraction; };
  worker_->thread.start([this, control, task = std::exchange(waiting_, nullptr)] {
    QMetaObject::invokeMethod(
        this, [this, delivery = attempt(task, control)] { finish(delivery); }, Qt::QueuedConnection);
  });
}

LatestJob::Delivery LatestJob::attempt(const Task& task, const Control& control) {
  Diagnostic fault;
  try {
    control.check();
    return task(control);
  } catch (const Cancelled&) {
    return nullptr;
  } catch (const Error& error) {
    fault = error.diagnostic();
  } catch (const std::bad_alloc&) {
    fault = unlocated(Severity::error, {}, "there is not enough memory for this");
  } catch (const std::exception& error) {
    fault = unlocated(Severity::error, {}, error.what());
  }
  return [this, fault] { emit failed(fault); };
}

void LatestJob::finish(const Delivery& delivery) {
  const bool is_wanted = delivery && !stop_.stop_requested();
  if (is_wanted) last_duration_ = running_time();
  impatience_.stop();
  is_running_ = false;
  if (waiting_) start_waiting_task();
  const QPointer<LatestJob> alive(this);
  if (is_wanted) delivery();
  if (alive && !is_running_) set_busy(false);
}

void LatestJob::set_busy(bool is_busy) {
  if (std::exchange(is_busy_, is_busy) != is_busy) emit busy_changed(is_busy);
}

LatestJob::Duration LatestJob::running_time() const {
  return std::chrono::duration_cast<Duration>(std::chrono::steady_clock::now() - started_);
}

}  // namespace meristem::ui
