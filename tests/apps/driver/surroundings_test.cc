// The driver among other programs: pipes that close, signals that are ignored, plugins that change.
#include <absl/strings/str_cat.h>
#include <absl/strings/str_replace.h>

#include "support/library.h"
#include "support/process.h"

namespace dilator::testing {
namespace {

// The status of a command whose output is a pipe that nobody reads any more.
std::string status_at_closed_pipe(const std::string& command) {
  return run_shell("mkfifo p; exec 3<>p 4>p 3<&-; " + command + " >&4; echo $?", Scratch().path())
      .out;
}

TEST(ClosedPipe, AScriptThatItCutsShortIsNoSuccess) {
  EXPECT_EQ(status_at_closed_pipe("printf 'echo a\\nassert parse 2 1 gives 0' | dilator run -"),
            "141\n");
  EXPECT_EQ(status_at_closed_pipe("echo 'parse 2 1' | dilator repl"), "141\n");
  EXPECT_EQ(status_at_closed_pipe("echo 'assert parse 2 1' | dilator run -"), "0\n");
}

TEST(ClosedPipe, AVerdictOrAnErrorKeepsItsStatus) {
  const std::string check =
      "dilator --plugin " + test_plugin("lawless") + " check --points 1 --rounds 0 ";
  EXPECT_EQ(status_at_closed_pipe(check + "Circular"), "1\n");
  EXPECT_EQ(status_at_closed_pipe(check + "X"), "0\n");
  EXPECT_EQ(status_at_closed_pipe("dilator parse 2 1 7"), "2\n");
  EXPECT_EQ(status_at_closed_pipe("printf '1\\n7\\n' | dilator parse 2 --keep-going"), "2\n");
}

TEST(IgnoredSigchld, AFailureOfDotIsStillOne) {
  const Scratch scratch;
  scratch.write("bin/dot", "#!/bin/sh\nexit 1\n");
  const Outcome outcome = run_shell(
      "chmod +x bin/dot; PATH=$PWD/bin:$PATH env --ignore-signal=CHLD dilator draw term 1 0 "
      "--output p.svg",
      scratch.path());
  EXPECT_EQ(outcome.status, 2);
  EXPECT_THAT(outcome.err, HasSubstr("`dot` has failed"));
  EXPECT_FALSE(exists(scratch.path() / "p.svg"));
}

TEST(IgnoredSigchld, CheckStillTellsACrash) {
  EXPECT_THAT(run_shell("env --ignore-signal=CHLD dilator --plugin " + test_plugin("lawless") +
                        " check CrashesAtOnce")
                  .err,
              HasSubstr("CrashesAtOnce (plugin lawless) crashed"));
}

TEST(Loading, CheckSurvivesAPluginThatGoesWrongInIt) {
  const Scratch scratch;
  scratch.write("bad.so", read_file(test_plugin("unloadable")));
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"crash dilator --plugin bad.so", "crashed (Aborted)"},
      {"crash DILATOR_PLUGIN_PATH=. dilator", "crashed (Aborted)"},
      {"exit dilator --plugin bad.so", "ended the process"},
      {"hang dilator --plugin bad.so", "did not return within 1 s (--timeout)"}};
  for (const auto& [start, what] : cases) {
    const std::string timeout = start.starts_with("hang") ? "1" : "60";
    const Outcome outcome =
        run_shell(absl::StrCat("DILATOR_TEST_LOADING=", start, " check X --timeout ", timeout),
                  scratch.path());
    EXPECT_EQ(outcome.status, 2) << start;
    EXPECT_THAT(outcome.err, HasSubstr("bad.so " + what + " while it was loading"));
    EXPECT_THAT(outcome.err, HasSubstr("last words"));
  }
}

TEST(Loading, ThePromptSurvivesACrashInIt) {
  const Outcome outcome = run_shell("printf 'load " + test_plugin("unloadable") +
                                    "\\nparse 2 1' | DILATOR_TEST_LOADING=crash dilator repl");
  EXPECT_EQ(outcome.out, "1\n");
  EXPECT_THAT(outcome.err, HasSubstr("crashed (Aborted) while it was loading"));
}

TEST(Loading, ARebuiltFileGivesItsNewCodeAndSaysSo) {
  const Scratch scratch;
  const std::string first = read_file(test_plugin("maybe"));
  scratch.write("m.so", first);
  scratch.write("second", absl::StrReplaceAll(first, {{"none", "nada"}}));
  scratch.write("third", absl::StrReplaceAll(first, {{"none", "null"}}));
  const Outcome outcome = run_shell(R"sh(coproc dilator repl
      ask() { printf 'load m.so\nenumerate N --size 1\n' >&${COPROC[1]}; read -r -t 60 a <&${COPROC[0]}; echo $a; }
      printf 'load m.so\nlet N = Maybe(1)\n' >&${COPROC[1]}
      ask; cp second m.so; ask; ask; mv third m.so; ask)sh",
                                    scratch.path());
  EXPECT_EQ(outcome.out, "none\nnada\nnada\nnull\n");
  const std::string note = "reloaded m.so: later statements use the new code\n";
  EXPECT_EQ(outcome.err, note + note);
}

TEST(Loading, WithoutPythonSupportTheDriverSaysWhatIsMissing) {
  const Scratch scratch;
  const Outcome outcome = run_shell(
      "mkdir bin; cp \"$(command -v dilator)\" bin; dilator new Mine --python --dir p >&2; ls p; "
      "mv p/mine.py MINE.PY; bin/dilator --plugin MINE.PY plugins",
      scratch.path());
  EXPECT_EQ(outcome.out, "mine.py\ntest.dil\n");
  EXPECT_THAT(outcome.err, HasSubstr("dilator --plugin p/mine.py check Mine"));
  EXPECT_THAT(outcome.err, HasSubstr("this build has no Python support"));
  EXPECT_EQ(outcome.status, 2);
}

TEST(Arguments, AfterTwoDashesAllAreOperands) {
  EXPECT_EQ(run_driver({"parse", "Seq(2)", "--", "[0, 1]"}).out, "[0, 1]\n");
  EXPECT_EQ(run_driver({"compare", "--", "2", "0", "1"}).out, "<\n");
  EXPECT_EQ(run_driver({"--", "parse", "2", "1"}).out, "1\n");
  EXPECT_EQ(run_driver({"parse", "--read", "sexp", "AnySig(0)", "--", "-1", "--help"}).out,
            "\"-1\"\n\"--help\"\n");
}

TEST(Arguments, TheBoundsOfCheckAreNamedByTheirFlags) {
  EXPECT_THAT(run_driver({"check", "Seq", "--max-work", "10"}).err, HasSubstr("--max-work"));
  EXPECT_THAT(run_driver({"check", "Seq", "--points", "99"}).err, HasSubstr("--points is at most"));
  EXPECT_THAT(run_driver({"check", "Seq", "--rounds", "4000000000"}).err,
              HasSubstr("--rounds is at most"));
}

}  // namespace
}  // namespace dilator::testing
