#include "core/experiments/sweep/slurm.h"

#include <thread>

#include <fmt/format.h>

#include "core/base/journal.h"
#include "core/base/text.h"
#include "core/experiments/sweep/slurm_jobs.h"
#include "core/experiments/sweep/task_files.h"
#include "core/experiments/sweep/work_files.h"

namespace meristem::sweep {
namespace {

using namespace std::chrono_literals;

/// The same for every sweep: paths and names reach it only as arguments.
constexpr std::string_view task_script = R"(#!/bin/sh
folder=$1 tasks=$2 program=$4
exec >>"$folder/$SLURM_ARRAY_TASK_ID.log" 2>&1
cd "$3" || exit
shift 4
exec "$program" sweep --shard="$SLURM_ARRAY_TASK_ID/$tasks" --output="$folder/$SLURM_ARRAY_TASK_ID.csv" \
  --threads="${SLURM_CPUS_ON_NODE:-1}" "$@"
)";

constexpr int most_idle_arrays = 3;  ///< In a row, that finish no run.
constexpr auto longest_silence = 15min;

/// 1, 2, 3, 7 as "1-3,7".
std::string array_of(const std::vector<std::size_t>& tasks) {
  std::vector<std::string> spans;
  for (std::size_t first = 0, last = 0; first < tasks.size(); first = ++last) {
    while (last + 1 < tasks.size() && tasks[last + 1] == tasks[last] + 1) ++last;
    spans.push_back(first == last ? std::to_string(tasks[first]) : fmt::format("{}-{}", tasks[first], tasks[last]));
  }
  return fmt::format("{}", fmt::join(spans, ","));
}

class JobArray {
 public:
  JobArray(const Layout& layout, const SlurmOptions& options, const std::filesystem::path& folder, std::size_t tasks,
           const Delivery& delivery, const Control& control)
      : options_(options),
        delivery_(delivery),
        control_(control),
        folder_(folder),
        tasks_(tasks),
        runs_(layout.runs),
        job_file_(folder / "job"),
        files_(folder, layout, tasks),
        job_(trim(read_bytes(job_file_.path()))),
        pace_(0, layout.runs) {}

  /// Gives the files of the shards, once all are whole.
  Paths finish() {
    try {
      run_all_tasks();
    } catch (...) {
      if (!job_.empty() && cancel_job(job_))
        delivery_.tell(Severity::note, {}, fmt::format("job {} is cancelled", job_));
      throw;
    }
    Paths shards;
    for (std::size_t task = 1; task <= tasks_; ++task) shards.push_back(files_.shard_file(task));
    return shards;
  }

 private:
  void run_all_tasks() {
    std::size_t done = files_.count_runs();
    pace_ = Pace(done, runs_);
    if (!files_.unfinished().empty() && !job_.empty() && is_job_alive(job_, control_).value_or(true)) {
      delivery_.tell(Severity::note, {}, fmt::format("waiting for job {}, which was submitted earlier", job_));
      done = wait();
    }
    for (int idle = 0, round = 0; !files_.unfinished().empty(); ++round) {
      job_.clear();
      if (idle == most_idle_arrays) give_up();
      submit(round > 0);
      const std::size_t before = std::exchange(done, wait());
      idle = done > before ? 0 : idle + 1;
    }
  }

  void submit(bool is_repeat) {
    const std::string array = array_of(files_.unfinished());
    const std::filesystem::path script = folder_ / "task.sh";
    write_file(script, task_script);
    // Slurm takes % and \ anywhere in its log's path for a pattern. There, the log has only what the task says.
    const bool is_pattern = folder_.string().find_first_of("%\\") != std::string::npos;
    std::vector<std::string> words{"--job-name=meristem", is_pattern ? "--output=/dev/null" : "--output=%a.log",
                                   "--open-mode=append"};
    std::ranges::copy(sbatch_flags(options_.flags), std::back_inserter(words));
    words.insert(words.end(),
                 {"--parsable", "--array=" + array, "--chdir=" + folder_.string(), script.string(), folder_.string(),
                  std::to_string(tasks_), std::filesystem::current_path().string(), options_.program.string()});
    words.insert(words.end(), options_.arguments.begin(), options_.arguments.end());
    job_ = submit_job(std::move(words));
    job_file_.cut_to(0);
    job_file_.append(job_ + '\n');
    delivery_.tell(Severity::note, {},
                   fmt::format("{} {} of {} as job {}", is_repeat ? "running again the lost tasks" : "submitted tasks",
                               array, tasks_, job_));
  }

  /// Until the job has ended or has no more to do. Gives the number of runs that are done.
  std::size_t wait() {
    const auto start = Pace::Clock::now();
    auto last_answer = start;
    auto next_question = start;
    for (bool is_alive = true;;) {
      const std::size_t done = files_.count_runs();
      if (delivery_.progress) delivery_.progress(pace_.at(done));
      if (!is_alive || files_.unfinished().empty()) return done;
      // A long job is asked after ever more seldom, to spare the controller and the file server.
      const auto pause = std::clamp<Pace::Clock::duration>((Pace::Clock::now() - start) / 10, 100ms, 30s);
      for (const auto end = Pace::Clock::now() + std::min<Pace::Clock::duration>(pause, 3s); Pace::Clock::now() < end;
           control_.check()) {
        std::this_thread::sleep_for(50ms);
      }
      if (Pace::Clock::now() < next_question) continue;
      const std::optional<bool> answer = is_job_alive(job_, control_);
      if (answer) last_answer = Pace::Clock::now();
      if (Pace::Clock::now() - last_answer > longest_silence) {
        throw Error({},
                    fmt::format("squeue has not answered about job {} for {} minutes", std::exchange(job_, {}),
                                longest_silence.count()),
                    "the job is left running; start the sweep again to wait for it");
      }
      is_alive = answer.value_or(true);
      next_question = Pace::Clock::now() + pause;
    }
  }

  [[noreturn]] void give_up() const {
    const std::size_t task = files_.unfinished().front();
    const std::filesystem::path log = folder_ / fmt::format("{}.log", task);
    const std::string said = exists(log) ? std::string(trim(read_bytes(log))) : "";
    throw Error(log, fmt::format("task {} was lost {} times without finishing a run", task, most_idle_arrays),
                said.empty()
                    ? "check that the nodes can reach this folder and the program, and have time and memory enough"
                    : "it ended with: " + said.substr(said.rfind('\n') + 1));
  }

  const SlurmOptions& options_;
  const Delivery& delivery_;
  const Control& control_;
  std::filesystem::path folder_;
  std::size_t tasks_, runs_;
  Journal job_file_;  ///< Holds the id of the latest job, and keeps a second sweep out of the folder.
  TaskFiles files_;
  std::string job_;
  Pace pace_;
};

}  // namespace

Outcome run_on_slurm(const Sweep& sweep, const SlurmOptions& options, const Delivery& delivery,
                     const Control& control) {
  const Layout& layout = sweep.layout();
  check_delivery(layout, delivery);
  check_slurm(options.flags);
  const std::size_t tasks = std::max<std::size_t>(1, std::min({options.tasks, layout.runs, most_shards}));
  const std::filesystem::path folder =
      absolute(slurm_folder_for(delivery.file.empty() ? "sweep" : delivery.file, layout, tasks));
  warn_of_other_work(folder, layout, delivery);
  std::error_code fault;
  create_directory(folder, fault);
  if (fault) throw Error(folder, "cannot make this folder: " + fault.message());
  const Paths shards = JobArray(layout, options, folder, tasks, delivery, control).finish();
  Outcome outcome = merge_shards(shards, delivery, control);
  remove_all(folder, fault);
  return outcome;
}

}  // namespace meristem::sweep
