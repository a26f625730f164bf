#include "core/base/source.h"

#include <gmock/gmock.h>

#include "core/base/diagnostic.h"
#include "core/base/encoding.h"
#include "core/base/limits.h"
#include "tests/support/files.h"

namespace meristem {
namespace {

using namespace std::string_literals;
using ::testing::HasSubstr;

TEST(Encoding, EveryStyleReadsAsOneTextAndIsWrittenBackUnchanged) {
  for (const std::string& bytes :
       {"a\xC3\xA4\nb"s, "\xEF\xBB\xBF\x61\xC3\xA4\r\nb"s, "a\xE4\rb"s, "\xFF\xFE\x61\0\xE4\0\r\0\n\0b\0"s,
        "\xFE\xFF\0a\0\xE4\0\n\0b"s, "a\0\xE4\0\n\0b\0"s, "\0a\0\xE4\0\n\0b"s}) {
    const auto decoded = decode_text(bytes);
    ASSERT_TRUE(decoded);
    EXPECT_EQ(decoded->text, "aä\nb");
    EXPECT_EQ(encode_text(decoded->text, decoded->style), bytes);
  }
}

TEST(Encoding, ACharacterThatTheEncodingLacksIsNotDropped) {
  EXPECT_FALSE(encode_text("ω", {Encoding::windows_1252, LineEnd::lf}));
}

TEST(Source, BinaryFilesAndFoldersAreRefused) {
  const test::Scratch scratch;
  EXPECT_THROW(read_source(scratch.write("a.lsys", "PK\3\4\0\0 and more bytes"s)), Error);
  EXPECT_THROW(read_source(scratch.path()), Error);
  EXPECT_THROW(read_source(scratch / "missing"), Error);
}

TEST(Diagnostic, ColumnsCountCharacters) {
  const Source source("a.lsys", "x\nω: bad\n");
  EXPECT_EQ(to_string(located(Severity::error, source, {6, 9}, "no", "mend it")),
            "a.lsys:2:4: error: no\n  ω: bad\n     ^~~\n  hint: mend it\n");
}

TEST(Diagnostic, TheFirstErrorIsListedAfterAnyNumberOfWarnings) {
  const Source source("a", "x");
  Diagnostics all;
  for (std::size_t i = 0; i < 2 * limits::diagnostics; ++i) all.warning(source, {}, "odd");
  all.error(source, {}, "fatal");
  EXPECT_EQ(all.size(), limits::diagnostics + 2);
  EXPECT_THAT(to_string(all), HasSubstr("fatal"));
}

}  // namespace
}  // namespace meristem
