#include "support/library.h"

namespace dilator::testing {
namespace {

// The counterexample to a law, within bounds that are below the default ones.
std::string subtle_fault(const std::string& expression, const std::string& law,
                         std::uint32_t rounds = 0) {
  CheckOptions options;
  options.points = 2;
  options.elements = 30;
  options.rounds = rounds;
  options.isolate = false;
  const LawReport found = law_in(must(check(bundled({"subtle"}), expression, options)), law);
  return found.verdict == LawReport::Verdict::kBroken ? found.counterexample : "not broken";
}

TEST(Checker, FindsAComparisonOfIdsInEachPosition) {
  for (const char* text : {"TrustsIds", "TrustsIds(3)", "bh(TrustsIds)(0)"}) {
    EXPECT_THAT(subtle_fault(text, "ids of points do not matter"), HasSubstr("other ids")) << text;
  }
}

TEST(Checker, FindsMistakesThatShowOnlyBetweenNeighbours) {
  EXPECT_EQ(subtle_fault("IgnoresTail", "antisymmetry"), "not broken");
  EXPECT_THAT(subtle_fault("IgnoresTail", "antisymmetry", 12), HasSubstr("each <= the other"));
  EXPECT_EQ(subtle_fault("IgnoresInnerTail(2)", "transitivity"), "not broken");
  EXPECT_THAT(subtle_fault("IgnoresInnerTail(2)", "transitivity", 12), HasSubstr("is not <="));
}

TEST(Checker, FindsElementsThatGenerateOmits) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"Omits", "`[0, 0, 1]` is an element of Omits(2)"},
      {"bh(1 + Omits)(0)", "`[0, 0, 1]` is an element of Omits(2)"},
      {"OmitsUnannounced", "`[0, 0, 1]`"},
      {"StopsShort", "`[0, 0, 0, 0, 0]`"},
      {"OmitsLargePoints", "`[1]` is an element of OmitsLargePoints(omega)"}};
  for (const auto& [text, expected] : cases) {
    EXPECT_THAT(subtle_fault(text, "enumeration omits nothing"), HasSubstr(expected));
  }
}

TEST(Checker, FindsElementsAtTheWrongSize) {
  EXPECT_THAT(subtle_fault("AllTooLate", "sizes add up"), HasSubstr("`[]` is listed at size 2"));
  EXPECT_THAT(subtle_fault("SomeTooLate", "sizes add up"),
              HasSubstr("`[0, 0, 0]` is listed at size 5"));
}

TEST(Checker, LetsAPluginWeighItsOwnNotation) {
  expect_lawful("Heavy", {"sizes add up", "enumeration omits nothing"}, bundled({"subtle"}));
}

TEST(Checker, TestsRowsAndValuesOverInfiniteOrders) {
  EXPECT_THAT(subtle_fault("WrongRows", "rows have the same type"), HasSubstr("the type w*2"));
  EXPECT_THAT(error_of(Ordinals::of(must(bundled({"subtle"}).order("bh(WrongRows)(1)")))),
              HasSubstr("which has another order type"));
  EXPECT_THAT(subtle_fault("FiniteValues", "values are an isomorphism", 1),
              HasSubstr("FiniteValues(ord["));
}

TEST(Checker, PassesPowersAndOrdinals) {
  for (const char* text : {"omega^X", "bh((1 + X)^X)(0)", "ord[w^w] + X"}) {
    expect_lawful(text, {"transitivity", "values are an isomorphism", "nu reflects the order"});
  }
}

}  // namespace
}  // namespace dilator::testing
