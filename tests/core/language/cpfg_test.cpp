#include <fmt/format.h>

#include "tests/support/files.h"
#include "tests/support/words.h"

namespace meristem {
namespace {

using test::is_near;
using ::testing::HasSubstr;
using ::testing::Not;

std::string cpfg_model(int steps, const std::string& body) {
  return fmt::format("Lsystem: 1\nderivation length: {}\n{}\nendlsystem\n", steps, body);
}

/// A folder of its own, so that no stray view file is found.
class Cpfg : public ::testing::Test {
 protected:
  Opened open(const std::string& text, const OpenOptions& options = {}) const {
    return open_model(folder_.write("model/a.l", text), options);
  }
  std::string word(int steps, const std::string& body) const { return test::word_of(open(cpfg_model(steps, body))); }
  PlantPtr draw(const std::string& view, const std::string& axiom) const {
    folder_.write("model/a.v", "line style: cylinder\n" + view);
    return test::grow(open(cpfg_model(0, "Axiom: " + axiom)));
  }
  test::Scratch folder_;
};

TEST_F(Cpfg, ProductionsFollowItsOwnRules) {
  const std::tuple<int, const char*, const char*> cases[] = {
      {1, "Axiom: BA\nA --> X\nB < A --> Y", "BX"},
      {1, "Axiom: AAAB\nAA --> X", "XAB"},
      {1, "Axiom: AB(2)C\nAB(x) > C --> X(x)", "X(2)C"},
      {1, "Axiom: [A[B]C][A[BD]C]\nA > [B]C --> X", "[X[B]C][A[BD]C]"},
      {1, "Axiom: [A[BD[E]]C][A[D][B]C]\nA > [B=]C --> X", "[X[BD[E]]C][A[D][B]C]"},
      {1, "Axiom: [A][AB]\nA > ] --> X", "[X][AB]"},
      {1, "consider: ABC\nAxiom: A[B]C\nA > B --> X", "X[B]C"},
      {1, "ring lsystem\nAxiom: ABC\nC < A --> X\nC > A --> Y", "XBY"},
      {1, "Axiom: A[BC[D]E]F\nB --> %", "A[%C[D]E]F"},
      {2, "Axiom: A[BC[D]E]F\nB --> %", "A[]F"},
      {1, "Axiom: A%B\n% --> C", "ACB"},
      {1, "Axiom: A(0.1)\nA(x) : x == 0.1 --> B", "A(0.1)"},
      {1, "Axiom: A(3)\ndecomposition\nA(n) : n > 0 --> FA(n-1)", "FA(2)"},
      {1, "Axiom: A(3)\ndecomposition\nmaximum depth: 9\nA(n) : n > 0 --> FA(n-1)", "FFFA(0)"},
      {2, "Axiom: AA\nA : 1 {n = n + 1;} --> A\n\tB(n)", "AB(3)B(1)AB(4)B(2)"},
      {1, "Axiom: A(1)\nA(x) : {x = x + 5;} x > 9 --> B\nA(x) --> C(x)", "C(1)"},
      {9, "Start: {t = 10;}\nStartEach: {t = t + Q; if (Q == 3) {stop(0);}}\nAxiom: A(t)\nA(x) --> A(t + Z)", "A(25)"},
      {1,
       "Define: {array a[2][3] = {1,2,3,4,5};}\nAxiom: A\nA : * {i = 0; s = 0; do {s = s + a[1][i]; i = i + 1;} while "
       "(i < 3);"
       " a[0][0] = s;} --> B(a[0][0],a[0][7])",
       "B(9,3)"},
      {1, "Axiom: A(2)\nA(x) --> B(x^3^2,-x^2,7.9%3.9,-7%3,x/0,trunc(1.6),(x+0)||0,x||0)", "B(64,4,1,-1,2,2,2,1)"},
      {1, "Axiom: +(90)F(2)?P(0,0,0)?U(0,0,0)", "+(90)F(2)?P(-2,0,0)?U(0,0,-1)"}};
  for (const auto& [steps, body, expected] : cases) EXPECT_EQ(word(steps, body), expected) << body;
}

TEST_F(Cpfg, EachCallOfASubSystemHasItsOwnGlobals) {
  const std::string text = cpfg_model(3, "Start: {k = 100;}\nAxiom: A\nA --> ?(2,1)A$A") +
                           "Lsystem: 2\nDefine: {external k;}\nStart: {n = 0;}\nStartEach: {n = n + 1;}\nAxiom: A\nA "
                           "--> B(k + n)A\nendlsystem";
  EXPECT_EQ(test::word_of(open(text)), "?(2,1)B(101)B(102)A$?(2,1)B(101)A$?(2,1)A$A");
}

TEST_F(Cpfg, WeightsNeedASeedLine) {
  const std::string rules =
      "Axiom: A(12)\nA(k) : k > 0 --> A(k-1)A(k-1)\nA(k) : k == 0 --> F : 1\nA(k) : k == 0 --> f : 3";
  const auto drawn = [&](const std::string& header) {
    return test::grow(open(cpfg_model(13, header + rules)))->organs.size();
  };
  EXPECT_EQ(drawn(""), 4096);
  EXPECT_NEAR(static_cast<double>(drawn("seed: 1\n")), 1024, 4 * std::sqrt(4096 * 0.25 * 0.75));
}

TEST_F(Cpfg, ThePreprocessorIsThatOfC) {
  folder_.write("model/parts/more.h", "#include \"most.h\"\n#define TWICE(x) x x\n");
  folder_.write("model/parts/most.h", "#define N 2 // steps\n");
  const std::string text =
      "#include \"parts/more.h\"\n#define X FF\n#define K 1\n#if N > 1 && !defined(Y)\n#define W \\\n  /* a\nb */ "
      "G\n#elif 1\n#define W H\n#endif\n" +
      cpfg_model(0, "Axiom: X XY TWICE(TWICE(A(N,K))) W/ /\n\t#(1)");
  EXPECT_EQ(test::word_of(open(text, {.constants = {{"K", 5}}})), "FFXYA(2,5)A(2,5)A(2,5)A(2,5)G//#(1)");
}

TEST_F(Cpfg, FaultsAreLocatedInWhatTheUserWrote) {
  folder_.write("model/self.h", "#include \"self.h\"\n");
  folder_.write("model/bad.h", "\nA -> B\n");
  std::string doubling = "#define M0 FF\n";
  for (int i = 1; i < 60; ++i) doubling += fmt::format("#define M{} M{} M{}\n", i, i - 1, i - 1);
  const std::pair<std::string, const char*> cases[] = {
      {"#define LONG FFFFFFFF\n" + cpfg_model(1, "Axiom: LONG A(1 2)"), "a.l:4:17: error: expected ',' or ')'"},
      {cpfg_model(1, "Axiom: A\n#include \"bad.h\""), "bad.h:2:1: error"},
      {cpfg_model(1, "Axiom: A\nA --> B(y)"), "a.l:4:9: warning: 'y' is never given a value"},
      {cpfg_model(1, "Axiom: A\nA : 1 {while (1) {x = 1;}} --> B"), "a.l:4:8: error: this loop runs past the limit"},
      {cpfg_model(1, "Axiom: A?E(1)"), "external environment programs are not supported"},
      {cpfg_model(1, "Axiom: ?(1,1)A$"), "calls itself"},
      {"#include \"self.h\"", "nested past the limit"},
      {doubling + "M59", "expand past the limit"},
      {"#if 1\n", "never closed"}};
  for (const auto& [text, expected] : cases) EXPECT_THAT(test::messages(open(text)), HasSubstr(expected)) << expected;
}

TEST_F(Cpfg, AModelCannotRunACommandOrWriteAFile) {
  const std::string mark = (folder_ / "mark").string();
  folder_.write("model/specifications", "cpfg a.l ; touch " + mark);
  const std::string said =
      test::messages(open(cpfg_model(1, fmt::format("Start: {{fp = fopen(\"{0}\", \"w\"); fprintf(fp, \"x\"); "
                                                    "fscanf(fp, \"%f\", &fp); fclose(fp);}}\nAxiom: F@S(\"touch {0}\")",
                                                    mark))));
  EXPECT_FALSE(std::filesystem::exists(mark));
  EXPECT_THAT(said, HasSubstr("a.l:3:14: warning: fopen is not run"));
  EXPECT_THAT(said, HasSubstr("a.l:4:9: warning: @S is not run"));
}

TEST_F(Cpfg, AModelReadsNothingOutsideItsFolder) {
  const auto secret = folder_.write("secret.h", "the secret words\n");
  folder_.write("model/a.l", "");
  std::filesystem::create_symlink(secret, folder_ / "model/link.h");
  for (const std::string& name :
       {std::string("../secret.h"), secret.string(), std::string("link.h"), std::string("..\\secret.h")}) {
    for (const char* view : {"", "function: {}", "surface: s {} 1", "texture: F: {}", "#include \"{}\""}) {
      folder_.write("model/a.v", fmt::format(fmt::runtime(view), name));
      const std::string said =
          test::messages(open((*view == 0 ? "#include \"" + name + "\"\n" : "") + cpfg_model(0, "Axiom: F")));
      EXPECT_THAT(said, HasSubstr("outside the model's folder")) << name << view;
      EXPECT_THAT(said, Not(HasSubstr("secret words")));
    }
  }
}

TEST_F(Cpfg, TheTurtleIsTurnedFromYUpToZUp) {
  EXPECT_THAT(draw("angle factor: 4", "F&F")->organs[1].tip, is_near(0, 1, 1));
  EXPECT_THAT(draw("", "@M(1,2,3)@R(1,0,0)@D(2)@Di(3)F")->organs[0].tip, is_near(7, -3, 2));
  const PlantPtr cone = draw("", "!(2)F!(4)F");
  EXPECT_EQ(cone->organs[0].size, Vec3f(2, 4, 1));
  EXPECT_EQ(cone->organs[1].size, Vec3f(4, 4, 1));
  EXPECT_NEAR(totals_of(*draw("", "{f(2)+(90)f(3)+(90)g(1)f(1)}")).surface_area, 3, 1e-5);
}

TEST_F(Cpfg, BothKindsOfTropismFollowTheirLaws) {
  EXPECT_THAT(draw("tropism: T: 0 -5 0 E: 0.2", "-(90)F")->organs[0].tip, is_near(std::cos(0.2), 0, -std::sin(0.2)));
  EXPECT_THAT(draw("tropism: T: 0 -1 0", "@Ts(1,0.2)-(90)F")->organs[0].tip, is_near(std::cos(0.2), 0, -std::sin(0.2)));
  EXPECT_THAT(draw("initial elasticity: 0.6", "-(90)FF")->organs[1].tip, is_near(1.8, 0, 0.6));
  EXPECT_THAT(draw("tropism: T: 0 1 0", "/(90)@TfF+(90)F")->organs[1].tip, is_near(0, 1, 1));
}

// The expected vectors are the answers of cpfg itself to ?U, to six digits.
TEST_F(Cpfg, RollsAreKeptOrDiscardedAsCpfgDoes) {
  const std::string upward = "tropism: T: 0 1 0 E: 0.2";
  const Vec3 rolled(0.5, 0, -0.866025);
  for (const auto& [view, word, up] : std::vector<std::tuple<std::string, std::string, Vec3>>{
           {upward, "F/(30)F", rolled},
           {upward, "F+(20)/(30)F", {0, 0, -1}},
           {upward, "F+(40)&(40)F", {0.140143, -0.559266, -0.817057}},
           {"tropism: T: 1 0 0", "F+(20)/(30)F", {0.469846, 0.17101, -0.866025}},
           {"tropism: T: 0 1 0 A: 70 E: 0.2", "FF", {0, 0.352075, -0.935972}},
           {"", "F/(30)@Tp", rolled},
           {"", "F+(40)&(40)@Tp", {0.199462, -0.642788, -0.739621}},
           {"", "+(20)&(10)F&(-22)/(35)@R(-81,-86,-54)", {0.748489, -0.352132, -0.561931}},
           {"torque: T: 0.3 1 0.2 I: 2 E: 0.2", "+(20)&(10)FF", {-0.153082, -0.235793, -0.959671}},
           {"tropism: T: 1 0 0 I: 0.5 E: 0.2\ntropism: T: 0 -1 0 E: 0.1",
            "+(20)&(10)F-(35)gg",
            {0.0204561, -0.243404, -0.969709}}}) {
    // cpfg's up is the opposite of ours, and its (x, y, z) is our (x, -z, y).
    EXPECT_THAT(draw(view, word + "@O(1)")->organs.back().up().cast<double>(), is_near(-up.x(), up.z(), -up.y(), 1e-5))
        << word;
  }
  // With @Tf the roll of 30° stays, and the frame turns back by 0.2 sin 20° radians.
  const double lean = radians(20) - 0.2 * std::sin(radians(20));
  EXPECT_THAT(draw(upward, "F+(20)/(30)@TfF@O(1)")->organs.back().up().cast<double>(),
              is_near(-0.5 * std::cos(lean), -std::sqrt(0.75), -0.5 * std::sin(lean), 1e-5));
}

TEST_F(Cpfg, SurfacesFunctionsAndColoursComeFromTheirFiles) {
  std::string surface =
      "0 0 0 0 0 0\nCONTACT POINT X: 0 Y: 0 Z: 0\nEND POINT X: 0 Y: 3 Z: 0\nHEADING X: 0 Y: 1 Z: 0\nUP X: 0 Y: 0 Z: "
      "-1\nSIZE: 3\n"
      "square\nTOP COLOR: 0 DIFFUSE: 0 BOTTOM COLOR: 0 DIFFUSE: 0\nAL: ~ A: ~ AR: ~\nL: ~ R: ~\nBL: ~ B: ~ BR: ~\n";
  for (int i = 0; i < 16; ++i) surface += fmt::format("{} {} 0{}", i % 4, i / 4, i % 4 == 3 ? "\n" : " ");
  folder_.write("model/square.s", surface);
  folder_.write("model/line.func",
                "fver 1 1\nname: line\nsamples: 2\nflip: off\npoints: 4\n0 0\n0.3 0.6\n0.6 1.2\n1 2\n");
  std::string colours(768, '\0');
  colours.replace(3 * 7, 3, "\x10\x20\x30");
  folder_.write("model/other.map", colours);
  const PlantPtr plant = draw("surface: s square.s 2\nfunction: line.func", ";(7)~s(5)F(func(1,0.25))");
  EXPECT_NEAR(totals_of(*plant).surface_area, 100, 1e-3);
  EXPECT_THAT(plant->organs[1].tip, is_near(0, 0, 10.5, 0.003));
  EXPECT_EQ(plant->materials[plant->organs[1].material].colour, Colour::hex(0x102030));
}

TEST_F(Cpfg, AGeneralisedCylinderFollowsItsCurveAndContour) {
  // With tangents of 1.17 chords, a Hermite curve is within a thousandth of a quarter circle.
  EXPECT_NEAR(totals_of(*draw("", "@Gt(1.17,1.17)@Gsf+(90)f@Ge(50)")).total_length(), std::numbers::pi / 2, 2e-3);
  folder_.write("model/flat.con", "cver 1 3\nname: flat\npoints: 2 6\ntype: or\nsamples: 4\n-1 0 0 3\n1 0 0 3\n");
  EXPECT_NEAR(totals_of(*draw("contour: 1 flat.con", "@#(1)#(3)@Gsf(2)@Gc(4)f(3)@Ge(4)")).surface_area, 15, 1e-3);
}

TEST_F(Cpfg, TheViewIsChosenByOptionThenSpecificationsThenStem) {
  const std::string text = cpfg_model(0, "Axiom: F");
  for (const int scale : {2, 3})
    folder_.write(fmt::format("model/v{}.v", scale), fmt::format("initial scale: {}", scale));
  EXPECT_EQ(test::grow(open(text))->organs[0].length(), 1);
  folder_.write("model/a.v", "initial scale: 4");
  EXPECT_EQ(test::grow(open(text))->organs[0].length(), 4);
  folder_.write("model/specifications", "a.l\n*\ngenerate:\n\tcpfg -a a.l v2.v a.a\n");
  EXPECT_EQ(test::grow(open(text))->organs[0].length(), 2);
  EXPECT_EQ(test::grow(open(text, {.reader = {{"view", "v3.v"}}}))->organs[0].length(), 3);
}

}  // namespace
}  // namespace meristem
