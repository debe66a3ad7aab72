#include <array>

#include "support/library.h"

namespace dilator::testing {
namespace {

TEST(Explanations, GiveEachStepOnceAndEachClaimIsTrue) {
  for (const char* text : {"bh(X*X)(2)", "kruskal(Multiset)(antichain[2])", "T[2](2)", "S[2](2)",
                           "OT[2]", "GapTree[2]", "kruskal(envelope(Seq))(2)"}) {
    const Order in = order(text);
    for_pairs(specimens(in, 3, 8), [&](Element a, Element b) {
      const Explanation why = must(explain(in, a, b, 1000));
      const bool flipped = why.relation == Relation::kGreater;
      EXPECT_EQ(why.steps.at(0).left, show(in, flipped ? b : a));
      EXPECT_EQ(why.steps[0].claim == Step::Claim::kNotLessEqual,
                why.relation == Relation::kIncomparable);
      for (const Step& step : why.steps) {
        EXPECT_FALSE(step.cut);
        // What holds rests only on what holds.
        for (const std::size_t premise : step.premises) {
          EXPECT_TRUE(step.claim == Step::Claim::kNotLessEqual ||
                      why.steps.at(premise).claim != Step::Claim::kNotLessEqual)
              << text << ": " << step.left << " ; " << step.right;
        }
      }
    });
  }
}

TEST(Explanations, ShowTheMatchingOfAMultisetAndNotTheSearchForIt) {
  const Order in = order("Multiset(poset[4, 0<2, 0<3, 1<2])");
  for (const auto& [low, high] : {std::pair("{0, 1}", "{2, 3}"), std::pair("{1, 0}", "{3, 2}")}) {
    const Explanation why = must(explain(in, read(in, low), read(in, high), 5));
    std::vector<std::string> pairs;
    for (const std::size_t premise : why.steps[0].premises)
      pairs.push_back(why.steps[premise].left + why.steps[premise].right);
    EXPECT_THAT(pairs, ::testing::UnorderedElementsAre("03", "12"));
  }
}

TEST(Explanations, SayWhereEntriesGoOrWhyTheyCannot) {
  const std::vector<std::array<const char*, 4>> cases = {
      {"Seq(3)", "[2]", "[0, 0]", "a shorter list"},
      {"Seq(3)", "[2, 0]", "[2, 1]", "the first entry that differs"},
      {"Seq(antichain[2])", "[0, 0]", "[1, 0, 1, 0]", "go up to those at 2, 4"},
      {"Seq(antichain[2])", "[0, 1]", "[1, 0, 0]", "entry 2 finds no place"},
      {"Seq(antichain[2])", "[0, 0]", "[1]", "the left list is longer"},
      {"Multiset(3)", "{1}", "{1, 0}", "the same entries and more"},
      {"Multiset(3)", "{1, 1}", "{2}", "the first entry that differs"},
      {"partial(Multiset(2))", "{1, 1}", "{0, 0, 1}", "2 entries compete for the 1"},
      {"Multiset(poset[5, 0<2, 1<2, 1<3])", "{0, 1, 1}", "{2, 3, 4}",
       "3 entries compete for the 2"},
      {"Multiset(antichain[2])", "{0}", "{1}", "below none"},
      {"GapSeq[3]", "[0, 1]", "[2, 0, 0, 2, 1, 0]", "go to those at 3, 5"},
      {"GapSeq[3]", "[1, 2]", "[1, 0, 2]", "entry 2 reaches no label 2"},
      {"GapSeq[3]", "[1]", "[0, 1]", "entry 1 reaches no label 1"}};
  for (const auto& [text, a, b, clause] : cases) {
    const Order in = order(text);
    EXPECT_THAT(must(explain(in, read(in, a), read(in, b), 1)).steps.at(0).clause,
                HasSubstr(clause))
        << a << " ; " << b;
  }
}

}  // namespace
}  // namespace dilator::testing
