// The library in a process that is ending, or that has arrangements of its own.
#include "support/process.h"

#include <absl/strings/str_replace.h>

#include <csignal>
#include <cstdio>
#include <cstdlib>

#include "support/library.h"
#include "support/terms.h"

namespace dilator::testing {
namespace {

// It is deep enough to need more stack than the thread has.
void use_the_library() {
  constexpr std::size_t kDepth = 20'000;
  Registry registry;
  must(registry.load_folder(DILATOR_PLUGINS));
  must(registry.define("let Trees = bh(Seq)(1)"));
  const Order order = must(registry.order("Trees"));
  const std::string text = repeated("th([", kDepth) + "<0>" + repeated("])", kDepth);
  const bool fine = must(order.print(must(order.parse(text)))) == text &&
                    !registry.order("Tres").ok() && must(order.enumerate(3)).size() > 1;
  static_cast<void>(std::fputs(fine ? "fine;" : "wrong;", stderr));
}

TEST(AtExit, TheLibraryStillWorks) {
  GTEST_FLAG_SET(death_test_style, "threadsafe");  // a new process, in which no static is made yet
  const auto use_twice = [] {
    if (std::atexit(use_the_library) != 0) std::abort();
    use_the_library();
    std::exit(0);
  };
  EXPECT_EXIT(use_twice(), ::testing::ExitedWithCode(0), "fine;fine;");
}

CheckOptions small_check() {
  CheckOptions options;
  options.points = 1;
  options.rounds = 0;
  return options;
}

TEST(Subprocesses, ALimitThatOneMeetsIsKnownToTheCaller) {
  Limits limits;
  limits.work = 10;
  const auto report = check(bundled({}, limits), "Seq", small_check());
  EXPECT_EQ(limit_of(report.status()), Limit::kWork) << report.status();
}

TEST(Subprocesses, TheirResultsAndCrashesAreSeenWithSigchldIgnored) {
  const Registry registry = bundled({"lawless"});
  const auto before = std::signal(SIGCHLD, SIG_IGN);
  const auto sound = check(registry, "Seq", small_check());
  const auto crashed = check(registry, "CrashesAtOnce", small_check());
  static_cast<void>(std::signal(SIGCHLD, before));
  EXPECT_TRUE(must(sound).passed());
  EXPECT_THAT(error_of(crashed), HasSubstr("CrashesAtOnce (plugin lawless) ended the process"));
}

TEST(SharedLibraries, OldCodeOutlivesAWriteOverItsFile) {
  const Scratch scratch;
  const std::string first = read_file(test_plugin("maybe"));
  Registry registry;
  must(registry.load(scratch.write("m.so", first)));
  const Order old = must(registry.order("Maybe(1)"));
  EXPECT_TRUE(must(registry.reload(
      scratch.write("m.so", absl::StrReplaceAll(first, {{"none", "nada"}}) + "longer"))));
  const Order fresh = must(registry.order("Maybe(1)"));
  EXPECT_EQ(must(old.print(must(old.enumerate(1)).at(0))), "none");
  EXPECT_EQ(must(fresh.print(must(fresh.enumerate(1)).at(0))), "nada");
}

}  // namespace
}  // namespace dilator::testing
