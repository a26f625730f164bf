#include <tbb/global_control.h>

#include "core/base/journal.h"
#include "core/experiments/sweep/shard_file.h"
#include "core/experiments/sweep/work_files.h"
#include "tests/core/experiments/sweep/sweeping.h"
#include "tests/support/files.h"

namespace meristem::sweep {
namespace {

using test::refusal_of;
using ::testing::HasSubstr;

constexpr const char* bush_rules = R"(param l = 1 in [1, 3]
spread = 30
steps: 4
axiom: A
A -> F(l * uniform(0.5, 1)) [+(spread) A] A
)";

class Sweeps : public ::testing::Test {
 protected:
  Sweep bush(const std::string& rules = bush_rules, const std::string& factor = "l=1:3:10",
             const OpenOptions& options = {}) {
    return {open_model(scratch.write("bush.lsys", rules), options).model, test::varying({factor}, {.seeds = 3}),
            options};
  }
  Delivery to(const std::string& name) {
    return {.file = scratch / name, .say = [this](const Diagnostic& diagnostic) { said += to_string(diagnostic); }};
  }
  /// The journal of a sweep that was killed after ten rows, of which the first is marked so that it can be known again.
  std::filesystem::path leave_journal(const Sweep& runs, const std::string& tail) {
    std::string text = shard_head(runs.layout(), {});
    for (std::size_t i = 0; i < 10; ++i) {
      sweep::Run run = runs.run(i, {});
      if (i == 0) run.results[0] = 777;
      text += row_line(run);
    }
    return scratch.write(journal_for("out.csv", runs.layout(), {}), text + tail);
  }
  Paths shards_of(const Sweep& runs, std::size_t count, const std::string& name = "shard") {
    Paths files;
    for (std::size_t number = count; number > 0; --number) {
      run_shard(runs, {number, count}, to(name + std::to_string(number)), {});
      files.push_back(scratch / (name + std::to_string(number)));
    }
    return files;
  }

  test::Scratch scratch;
  std::string said;
};

TEST_F(Sweeps, TabulateEachRunAndGoOnAfterAFailure) {
  const Sweep runs(test::rules_model("d = 1\nunit: m\nsteps: 1\naxiom: A\nA -> F(6 / d)\n"),
                   test::varying({"d=2,0,3"}));
  std::string table;
  const Outcome outcome = run_sweep(runs, {.print = [&](std::string_view text) { table += text; }}, {});
  EXPECT_THAT(table, ::testing::MatchesRegex(
                         "run,seed,d,step,height \\(m\\),[^\n]*,max_order,error\n"
                         "1,1,2,1,3,[^\n]*,\n2,1,0,,,,,,,,,,,\"?model.lsys:5: [^\n]+\n3,1,3,1,2,[^\n]*,\n"));
  EXPECT_THAT(to_string(outcome.diagnostics), HasSubstr("error: 1 of 3 runs failed"));
}

TEST_F(Sweeps, KeepTheirOwnHeadingsApartFromTheModels) {
  const Sweep runs(test::rules_model("error = 1\nrun = 1\naxiom: F(error + run)\n"),
                   test::varying({"error=1", "run=2"}));
  EXPECT_THAT(heading_line(runs.layout()), ::testing::MatchesRegex("run,seed,error_2,run_2,.*,error\n"));
}

TEST_F(Sweeps, GiveTheSameBytesByEveryWay) {
  const Sweep runs = bush();
  const std::string table = test::table_of(runs);
  {
    const tbb::global_control one_thread(tbb::global_control::max_allowed_parallelism, 1);
    EXPECT_EQ(test::table_of(runs), table);
  }
  run_sweep(runs, to("out.csv"), {});
  EXPECT_EQ(read_bytes(scratch / "out.csv"), table);
  EXPECT_FALSE(exists(journal_for(scratch / "out.csv", runs.layout(), {})));
  for (const std::size_t count : {1, 7, 33}) {
    merge_shards(shards_of(runs, count), to("merged.csv"), {});
    EXPECT_EQ(read_bytes(scratch / "merged.csv"), table) << count;
  }
}

TEST_F(Sweeps, RankTheSameFromShards) {
  const Sweep runs(test::rules_model(bush_rules),
                   test::varying({"l", "spread=10:50"}, {.method = Method::sobol, .samples = 16, .seeds = 2}));
  const Delivery ranking{.response = "height"};
  EXPECT_EQ(sensitivity_json(merge_shards(shards_of(runs, 5), ranking, {}).sensitivity.value()),
            sensitivity_json(run_sweep(runs, ranking, {}).sensitivity.value()));
}

TEST_F(Sweeps, GoOnFromTheLastWholeRow) {
  const Sweep runs = bush();
  const std::string table = test::table_of(runs);
  const std::string next = row_line(runs.run(10, {}));
  for (const std::string& tail :
       {std::string(), next.substr(0, next.size() - 1), std::string(9, '\0') + next, row_line(runs.run(11, {}))}) {
    leave_journal(runs, tail);
    run_sweep(runs, to("out.csv"), {});
    std::string written = read_bytes(scratch / "out.csv");
    ASSERT_THAT(written, HasSubstr("\n1,1,1,777,"));
    EXPECT_EQ(written.replace(written.find(",777,"), 5, ",4,"), table);
    EXPECT_THAT(std::exchange(said, {}), HasSubstr("going on after 10 of 30 runs"));
  }
}

TEST_F(Sweeps, NeverUseTheRowsOfAnotherModelOrDesign) {
  const std::filesystem::path journal = leave_journal(bush(), "");
  const Sweep others[] = {bush(bush_rules + std::string("seed: 2\n")), bush(bush_rules, "l=1:2:10"),
                          bush(bush_rules, "l=1:3:10", {.end = 3}),
                          bush(bush_rules, "l=1:3:10", {.constants = {{"spread", 5}}})};
  for (const Sweep& other : others) {
    run_sweep(other, to("out.csv"), {});
    EXPECT_EQ(read_bytes(scratch / "out.csv"), test::table_of(other));
    EXPECT_THAT(std::exchange(said, {}), HasSubstr("the model or the design has changed"));
  }
  EXPECT_TRUE(exists(journal));
}

TEST_F(Sweeps, NoticeAChangeInAFileThatTheModelRefersTo) {
  const auto model = scratch.write(
      "a.l", "#include \"b.h\"\n#define N 1\nLsystem: 1\nderivation length: 1\nAxiom: F(L*N)\nendlsystem\n");
  const auto header = scratch.write("b.h", "#define L 1\n");
  last_write_time(header, last_write_time(header) - std::chrono::hours(1));
  const Sweep before(open_model(model).model, test::varying({"N=1,2"}));
  EXPECT_THAT(refusal_of([&] { run_sweep(before, to("b.h"), {}); }), HasSubstr("would replace it"));
  scratch.write("b.h", "#define L 2\n");
  EXPECT_NE(Sweep(open_model(model).model, test::varying({"N=1,2"})).layout().fingerprint, before.layout().fingerprint);
  EXPECT_THAT(refusal_of([&] { run_sweep(before, to("out.csv"), {}); }), HasSubstr("changed while the sweep ran"));
}

TEST_F(Sweeps, KeepOutOfEachOthersWay) {
  const Sweep runs = bush();
  const Journal held(journal_for(scratch / "out.csv", runs.layout(), {}));
  EXPECT_THAT(refusal_of([&] { run_sweep(runs, to("out.csv"), {}); }), HasSubstr("another process"));
  run_shard(runs, {1, 2}, to("part.csv"), {});
  EXPECT_THAT(refusal_of([&] { run_shard(runs, {2, 2}, to("part.csv"), {}); }), HasSubstr("holds shard 1/2"));
}

TEST_F(Sweeps, MergeOnlyAllTheWholeShardsOfOneSweep) {
  const Paths other = shards_of(bush(bush_rules, "l=1:2:10"), 2, "other");
  const Paths thirds = shards_of(bush(), 3, "third");
  const Paths halves = shards_of(bush(), 2);
  const std::string half = read_bytes(halves[0]);
  const auto refusal = [&](const Paths& files, const std::string& name = "out.csv") {
    return refusal_of([&] { merge_shards(files, to(name), {}); });
  };
  EXPECT_THAT(refusal({halves[0]}), HasSubstr("shard 1/2 is missing"));
  EXPECT_THAT(refusal({halves[1]}), HasSubstr("shard 2/2 is missing"));
  EXPECT_THAT(refusal({halves[0], halves[1], halves[0]}), HasSubstr("shard 2/2 is given twice"));
  EXPECT_THAT(refusal({halves[0], other[1]}), HasSubstr("another model or design"));
  EXPECT_THAT(refusal({halves[0], thirds[2]}), HasSubstr("one of 3 shards"));
  EXPECT_THAT(refusal({scratch / "bush.lsys"}), HasSubstr("not a shard"));
  const std::string signed_seeds = std::string(half).insert(half.find("\"seeds\":") + 8, "-");
  EXPECT_THAT(refusal({halves[1], scratch.write("signed", signed_seeds)}), HasSubstr("not a shard"));
  EXPECT_THAT(refusal({halves[1], scratch.write("cut", half.substr(0, half.size() - 3))}),
              HasSubstr("cut:17:1: error: run 30 is missing"));
  EXPECT_THAT(refusal(halves, "shard1"), HasSubstr("would replace it"));
  EXPECT_THAT(refusal(halves, "bush.lsys"), HasSubstr("would replace it"));
  EXPECT_FALSE(exists(scratch / "out.csv"));
}

TEST_F(Sweeps, WarnOfDoubtfulConstantsAndRefuseImpossibleOnes) {
  const ModelPtr model = test::rules_model(bush_rules);
  const Sweep runs(model, test::varying({"l=1,2", "spread=1", "l=2,4"}), {.constants = {{"spread", 1}}});
  EXPECT_THAT(to_string(runs.warnings()),
              ::testing::AllOf(HasSubstr("'l' is varied twice"), HasSubstr("'spread' is given twice"),
                               HasSubstr("l = 4 is outside its range, [1, 3]")));
  EXPECT_EQ(runs.run(1, {}).constants, (std::vector<double>{1, 4}));
  EXPECT_THAT(refusal_of([&] { Sweep(model, test::varying({"spread"})).layout(); }), HasSubstr("has no range"));
  EXPECT_THAT(refusal_of([&] { Sweep(model, test::varying({"x=1"})).layout(); }), HasSubstr("no constant 'x'"));
  EXPECT_THAT(refusal_of([&] {
                Sweep(model, test::varying({"l=1:2:1e15", "spread=0:1:1e15"})).layout();
              }),
              HasSubstr("past the limit"));
}

TEST(SweepProgress, TellsTheTimeLeftFromThePaceSinceTheFirstRun) {
  using namespace std::chrono_literals;
  Pace pace(1000, 5000);
  const Pace::Clock::time_point start;
  EXPECT_EQ(to_string(pace.at(1000, start)), "1,000 of 5,000 runs");
  EXPECT_FALSE(pace.at(1100, start + 1h).seconds_left);
  EXPECT_EQ(to_string(pace.at(1400, start + 1h + 30s)), "1,400 of 5,000 runs, 6 min left");
}

}  // namespace
}  // namespace meristem::sweep
