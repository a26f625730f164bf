#include "ui/document/latest_job.h"

#include <future>

#include "tests/ui/support/studio_test.h"

namespace meristem::test {
namespace {

using ::testing::ElementsAre;
using ui::LatestJob;

int work_until_cancelled(const Control& control) {
  while (true) {
    control.check();
    std::this_thread::yield();
  }
}

class Job : public ::testing::Test {
 protected:
  void finish() {
    wait_until([this] { return !job.is_busy(); });
  }
  std::vector<int> results;
  std::function<void(int)> keep = [this](int result) { results.push_back(result); };
  LatestJob job{nullptr};
};

TEST_F(Job, ANewRequestCancelsTheOld) {
  job.run(work_until_cancelled, keep);
  job.run([](const Control&) { return 2; }, keep);
  job.run([](const Control&) { return 3; }, keep);
  finish();
  EXPECT_THAT(results, ElementsAre(3));
}

TEST_F(Job, WithPatienceTheRunningWorkIsDeliveredAndTheMiddleSkipped) {
  std::promise<int> gate;
  job.run([opened = gate.get_future().share()](const Control&) { return opened.get(); }, keep);
  for (const int value : {2, 3}) job.run([value](const Control&) { return value; }, keep, std::chrono::hours(1));
  gate.set_value(1);
  finish();
  EXPECT_THAT(results, ElementsAre(1, 3));
}

TEST_F(Job, PatienceRunsOut) {
  job.run(work_until_cancelled, keep);
  job.run([](const Control&) { return 2; }, keep, LatestJob::Duration(30));
  finish();
  EXPECT_THAT(results, ElementsAre(2));
}

TEST_F(Job, AFaultIsReportedAndNotDelivered) {
  std::string message;
  QObject::connect(&job, &LatestJob::failed, [&](const Diagnostic& fault) { message = fault.message; });
  job.run([](const Control&) -> int { throw Error("oak.lsys", "the disk is full"); }, keep);
  finish();
  EXPECT_EQ(message, "the disk is full");
  EXPECT_TRUE(results.empty());
}

}  // namespace
}  // namespace meristem::test
