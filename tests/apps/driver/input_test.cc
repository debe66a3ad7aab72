#include <absl/base/config.h>
#include <absl/strings/str_replace.h>

#include "support/library.h"
#include "support/process.h"
#include "support/terms.h"

namespace dilator::testing {
namespace {

template <class Text>
std::string bytes_of(const Text& text, bool big_endian) {
  std::string bytes;
  for (const auto unit : text) {
    for (std::size_t i = 0; i < sizeof unit; ++i)
      bytes += static_cast<char>(unit >> (8 * (big_endian ? sizeof unit - 1 - i : i)));
  }
  return bytes;
}

TEST(Input, FilesAsPeopleSaveThemGiveTheSameResults) {
  const std::string clean = "# two terms\nth0(<1>)\n<0>\n";
  const std::u16string wide = u"# two terms\r\n𝜗₀⟨1⟩\r\n<0>\r\n";
  const std::vector<std::string> files = {clean,
                                          "\uFEFF" + clean,
                                          absl::StrReplaceAll(clean, {{"\n", "\r\n"}}),
                                          absl::StrReplaceAll(clean, {{"\n", "\r"}}),
                                          "\n \t\n\tth0(\u00A0‹1›\u202F)\t# caf\xE9\n\u00A0\n\n<0>",
                                          bytes_of(wide, false),
                                          bytes_of(wide, true),
                                          bytes_of(u"\uFEFF" + wide, false),
                                          bytes_of(u"\uFEFF" + wide, true),
                                          bytes_of(std::u32string(U"\uFEFFϑ₀⟨1⟩\n<0>"), false)};
  for (const std::string& file : files) {
    const Outcome outcome = run_driver({"parse", "T0[1](2)"}, file);
    EXPECT_EQ(outcome.out, "th0(<1>)\n<0>\n") << outcome.err;
  }
}

TEST(Input, LinesAndCharactersMayStraddleReads) {
  std::u16string wide = u"\uFEFF";
  for (int line = 0; line < 20'000; ++line) wide += u"𝜗<0>\r\n";
  const Outcome outcome = run_driver({"parse", "bh(X)(1)"}, bytes_of(wide + u"bad", false));
  EXPECT_TRUE(outcome.out == repeated("th(<0>)\n", 20'000));
  EXPECT_THAT(outcome.err, HasSubstr("<stdin>:20001:1"));
}

TEST(Input, ABadLineIsShownWithItsPlace) {
  const Scratch scratch;
  scratch.write("terms.txt",
                "<0> ; <0>\n\n<0> ; ϑ₀(th2(<0>)) # why\n<0> ; caf\xE9\nth0(<0>) ; <0>\n");
  const Outcome stopped = run_shell("dilator compare 'T0[3](1)' --input terms.txt", scratch.path());
  EXPECT_EQ(stopped.status, 2);
  EXPECT_EQ(stopped.out, "=\n");
  EXPECT_EQ(stopped.err,
            "error: th2 cannot follow th0: an index rises by at most 1 (Definition 3.1)\n"
            "  terms.txt:3:10  <0> ; ϑ₀(th2(<0>)) # why\n"
            "                           ^^^^^^^^\n");
  const Outcome kept =
      run_shell("dilator compare 'T0[3](1)' --input terms.txt --keep-going", scratch.path());
  EXPECT_EQ(kept.status, 2);
  EXPECT_EQ(kept.out, "=\n>\n");
  EXPECT_THAT(kept.err, HasSubstr("legacy code page; save it as UTF-8\n  terms.txt:4:10"));
}

TEST(Streams, AnAnswerComesBeforeTheInputEnds) {
  const std::string talk =
      "coproc dilator \"$@\"; printf '1\\n0\\n1\\n' >&${COPROC[1]}; read -r -t 60 answer "
      "<&${COPROC[0]}; echo $answer\n";
  EXPECT_EQ(run_shell("set -- parse 2\n" + talk).out, "1\n");
  EXPECT_EQ(run_shell("yes 1 | dilator good-pair 2").out, "0 1\n");
  EXPECT_EQ(
      run_shell(
          "mkfifo in; exec 3<>in; printf '1\\n0\\n1\\n' >&3; timeout 60 dilator good-pair 2 <in",
          Scratch().path())
          .out,
      "0 2\n");
}

TEST(Streams, AClosedPipeIsQuietAndAFailedWriteIsAnError) {
  const Outcome closed = run_shell("yes 1 | { dilator parse 2; echo status $? >&2; } | head -1");
  EXPECT_EQ(closed.out, "1\n");
  EXPECT_EQ(closed.err, "status 0\n");
  const Outcome full = run_shell("dilator parse 2 1 >/dev/full");
  EXPECT_EQ(full.status, 2);
  EXPECT_THAT(full.err, HasSubstr("cannot write the output: No space left"));
}

#ifndef ABSL_HAVE_ADDRESS_SANITIZER  // it holds freed memory back, and maps terabytes
TEST(Streams, MemoryDoesNotGrowWithTheLines) {
  const auto memory = [](int lines) {
    std::string input;
    for (int i = 0; i < lines; ++i) input += "[<" + std::to_string(i) + ">, []]\n";
    return peak_memory({"transfer", "bh(Seq)(omega)"}, input);
  };
  EXPECT_LT(memory(400'000), 1.5 * memory(40'000));
  const auto expanding = [](std::size_t lines) {
    return peak_memory({"ordinal", "--inverse", "bh(X)(1)"}, repeated("5000\n", lines));
  };
  EXPECT_LT(expanding(2000), 1.5 * expanding(200));
}

TEST(Limits, RunawayInputIsRefusedUnderACapOnMemory) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"describe 'let G[0] = X; let G[n+1] = G[n](kruskal(G[n])); G[60](1)'", "--max-expression"},
      {"describe 'let G[n] = G[n+1]; G[0]'", "--max-parameter"},
      {"describe 'T0[99999999999]'", "--max-parameter"},
      {"parse 1 --input /dev/zero", "--max-input"},
      {"parse 1 < <(head -c 2000000 /dev/zero | tr '\\0' '(')", "--max-nesting"},
      {"enumerate 'bh(Seq)(1)' --size 200", "--max-elements"},
      {"count omega --size 4000000000", "--max-work"},
      {"ordinal --inverse 'OT0[1]' 10^9", "--max-nesting"},
      {"ordinal --inverse omega 9^9^9", "--max-work"}};
  for (const auto& [operands, flag] : cases) {
    const Outcome outcome = run_shell("ulimit -v 1500000 -t 120; dilator " + operands);
    EXPECT_EQ(outcome.status, 2) << operands;
    EXPECT_THAT(outcome.err, HasSubstr(flag));
  }
}
#endif

}  // namespace
}  // namespace dilator::testing
