#include <random>

#include "support/library.h"
#include "support/process.h"
#include "support/terms.h"

namespace dilator::testing {
namespace {

// Returns what one job gives.
Outcome expect_the_same_from_two_jobs(std::vector<std::string> words, const std::string& input) {
  Outcome one = run_driver(words, input);
  words.insert(words.end(), {"--jobs", "2"});
  const Outcome two = run_driver(words, input);
  EXPECT_EQ(two.status, one.status);
  EXPECT_EQ(two.out, one.out);
  EXPECT_EQ(two.err, one.err);
  return one;
}

TEST(Jobs, SortGivesTheSameLinesAndErrors) {
  std::mt19937_64 random(1);
  std::string terms;
  for (std::size_t i = 0; i < 400; ++i) terms += ground_term(random, 1 + (i % 20)) + "\n";
  const std::string flawed = terms + "f(a)\n" + terms + "g(\n{\"element\": \"b\"}\n";
  const std::string path_order = std::string("bh(") + kSig + ")(0)";
  EXPECT_EQ(
      std::ranges::count(expect_the_same_from_two_jobs({"sort", path_order}, terms).out, '\n'),
      400);
  EXPECT_THAT(expect_the_same_from_two_jobs({"sort", path_order}, flawed).err, HasSubstr(":401:"));
  EXPECT_EQ(expect_the_same_from_two_jobs({"sort", path_order, "--keep-going", "--format", "json"},
                                          flawed)
                .status,
            2);
  EXPECT_EQ(expect_the_same_from_two_jobs({"sort", "omega"}, "").out, "");
  EXPECT_EQ(expect_the_same_from_two_jobs({"sort", "omega"}, "7\n3\n7\n").out, "3\n7\n7\n");
}

TEST(Jobs, GoodPairGivesTheFirstPairAndOnlyTheErrorsBeforeIt) {
  std::string falling;
  for (int i = 0; i < 200; ++i)
    falling += "(" + std::to_string(i) + ", " + std::to_string(200 - i) + ")\n";
  const std::vector<std::string> words = {"good-pair", "partial(omega*omega)"};
  EXPECT_EQ(expect_the_same_from_two_jobs(words, falling).out, "bad\n");
  EXPECT_EQ(expect_the_same_from_two_jobs(words, falling + "(51, 150)\n(0, 999)\nx\n").out,
            "50 200\n");
  const std::string flawed = "x\n" + falling + "(\n(51, 150)\ny\n";
  EXPECT_EQ(expect_the_same_from_two_jobs(words, flawed).out, "");
  EXPECT_EQ(expect_the_same_from_two_jobs({words[0], words[1], "--keep-going"}, flawed).out,
            "51 202\n");
}

}  // namespace
}  // namespace dilator::testing
