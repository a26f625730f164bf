// A libFuzzer target for every reader. MERISTEM_FUZZ_FILE names the file that each input stands in for, such as
// input.l. Within an input, a line such as `=== input.v` starts another file in the same folder. The script `run`
// beside this file sets that up.
#include <algorithm>
#include <cstdlib>
#include <ctime>
#include <fstream>
#include <mutex>
#include <thread>

#include <fmt/format.h>
#include <tbb/global_control.h>

#include "core/base/text.h"
#include "tests/fuzz/findings.h"
#include "tests/fuzz/readers.h"

namespace meristem::fuzz {
namespace {

/// The files of one input, for as long as it runs.
class InputFiles {
 public:
  InputFiles(const std::filesystem::path& first, std::string_view input) {
    constexpr std::string_view mark = "\n=== ";
    const auto is_plain = [](char c) { return is_letter(c) || is_digit(c) || c == '.'; };
    std::size_t end = input.find(mark);
    write(first, input.substr(0, end));
    while (end != std::string_view::npos) {
      input.remove_prefix(end + mark.size());
      end = input.find(mark);
      const std::string_view name = input.substr(0, input.find('\n'));
      const std::string_view part = input.substr(0, end);
      if (name.size() < 40 && std::ranges::all_of(name, is_plain) && name != first.filename() &&
          (name.starts_with("input.") || name == "specifications")) {
        write(first.parent_path() / name, part.substr(std::min(name.size() + 1, part.size())));
      }
    }
  }
  InputFiles(const InputFiles&) = delete;
  InputFiles& operator=(const InputFiles&) = delete;
  ~InputFiles() {
    std::error_code ignored;
    for (const std::filesystem::path& file : files_) remove(file, ignored);
  }

 private:
  void write(const std::filesystem::path& file, std::string_view bytes) {
    std::ofstream(files_.emplace_back(file), std::ios::binary) << bytes;
  }

  std::vector<std::filesystem::path> files_;
};

/// Cancels work that takes long, which keeps the fuzzer moving. It counts the processor's time, and not the clock's.
class Watchdog {
 public:
  std::stop_token restart() {
    const std::scoped_lock lock(mutex_);
    stop_ = {};
    start_ = std::clock();
    return stop_.get_token();
  }
  double seconds() const { return static_cast<double>(std::clock() - start_) / CLOCKS_PER_SEC; }

 private:
  void watch(const std::stop_token& done) {
    while (!done.stop_requested()) {
      std::this_thread::sleep_for(std::chrono::milliseconds(15));
      const std::scoped_lock lock(mutex_);
      if (seconds() > 0.03) stop_.request_stop();
    }
  }

  std::mutex mutex_;
  std::stop_source stop_;
  std::clock_t start_ = 0;
  std::jthread thread_{[this](const std::stop_token& done) { watch(done); }};
};

/// Returns the seconds that it took.
double try_input(const std::filesystem::path& file, std::string_view input) {
  static const tbb::global_control one_thread(tbb::global_control::max_allowed_parallelism, 1);
  static Watchdog watchdog;
  const InputFiles files(file, input);
  const Control control{.max_modules = 400, .max_organs = 400, .stop = watchdog.restart()};
  try {
    exercise(file.extension() == ".mat" ? std::make_shared<Source>(file, "") : read_source(file), control);
  } catch (const Error& error) {
    to_string(error.diagnostic());
  } catch (const Cancelled&) {
    // All is well if that came soon.
  }
  return watchdog.seconds();
}

/// Beside the folder of the input's files, under a name that says what is wrong.
void keep_finding(const std::filesystem::path& file, std::string what, std::string_view input) {
  std::ranges::replace_if(
      what, [](char c) { return !is_letter(c); }, '-');
  const std::filesystem::path kept = file.parent_path().parent_path() / fmt::format("fault-{:.90}", what);
  if (!exists(kept) || input.size() < file_size(kept)) std::ofstream(kept, std::ios::binary) << input;
}

}  // namespace
}  // namespace meristem::fuzz

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const char* file = std::getenv("MERISTEM_FUZZ_FILE");
  if (file == nullptr) std::abort();
  const std::string input(data, data + size);
  try {
    // The first try may have made something that is kept, such as a picture of bark.
    const auto is_quick = [&] { return meristem::fuzz::try_input(file, input) < 10; };
    if (!is_quick()) meristem::fuzz::require(is_quick(), "the work went on long after it was cancelled");
  } catch (const std::exception& fault) {
    meristem::fuzz::keep_finding(file, fault.what(), input);
  }
  return 0;
}
