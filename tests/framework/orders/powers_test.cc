// A^B, ord[α] and traces.
#include <numeric>

#include "support/library.h"

namespace dilator::testing {
namespace {

using Texts = std::vector<std::string>;

TEST(Powers, OfNumbersListTheNumeralsInOrder) {
  const Order in = order("3^2");
  EXPECT_EQ(show_all(in, must(in.enumerate(9))),
            (Texts{"[]", "[(0, 1)]", "[(0, 2)]", "[(1, 1)]", "[(1, 1), (0, 1)]", "[(1, 1), (0, 2)]",
                   "[(1, 2)]", "[(1, 2), (0, 1)]", "[(1, 2), (0, 2)]"}));
}

TEST(Powers, BindTighterThanProductsAndGroupToTheRight) {
  for (const auto& [text, type] :
       {std::pair("2*2^3", "16"), {"2^3^2", "512"}, {"2^X(3) + 1", "9"}}) {
    EXPECT_EQ(must(must(Ordinals::of(order(text))).type()), type) << text;
  }
  for (const char* text : {"(1 + X)^(X*X)*2^(omega^X)", "(2^X)(ord[w + 1])"}) {
    EXPECT_EQ(must(must(standard().parse(text)).text()), text);
  }
}

TEST(Powers, RefuseWhatIsNoNumeral) {
  const Order in = order("((1 + X)^X)(3)");
  EXPECT_THAT(error_of(in.parse("[(1, 1:0), (1, 1:0)]")), HasSubstr("an exponent below"));
  EXPECT_EQ(must(place_of(in.parse("[(2, 1:0), (1, 0:0)]").status())).offset, 15U);
  EXPECT_THAT(error_of(in.parse("[1]")), HasSubstr("a pair"));
  for (const char* text : {"X^X", "0^X", "(X + 1)^X", "ord[0]^2"}) {
    EXPECT_THAT(error_of(standard().parse(text)), HasSubstr("needs a first element")) << text;
  }
  EXPECT_THAT(error_of(standard().parse("kruskal(2^X)")), HasSubstr("only a linear reading"));
}

TEST(Powers, KeepAllLaws) {
  for (const char* text : {"(1 + X)^X", "fix(Y => ord[w + 1]^Y + X)", "bh(2^Seq)"}) {
    expect_lawful(text, {"natural supports", "nu reflects the order", "nu's inverse undoes it",
                         "counts match enumeration", "values are an isomorphism"});
  }
}

TEST(Powers, AreCountedAsTheyAreListed) {
  for (const char* text :
       {"omega^omega", "(2 + Seq(2))^Multiset(2)", "fix(Y => (1 + Y)^Y)", "1^omega",
        "ord[w^(w + 1)*2 + w + 3]", "ord[e0]", "ord[5]", "ord[phi(2, 1)]"}) {
    const Order in = order(text);
    std::size_t total = 0;
    std::uint32_t size = 0;
    for (const std::string& count : must(in.count(8))) {
      const Texts listed = show_all(in, must(in.enumerate(++size)));
      EXPECT_EQ(listed.size(), total += std::stoul(count)) << text << " up to " << size;
      EXPECT_EQ(std::ranges::adjacent_find(listed), listed.end()) << text;
    }
  }
}

TEST(OrdinalsAsOrders, ReadAnyTextForAnOrdinalBelowTheBound) {
  const Order in = order("bh(X*X)(ord[Gamma1])");
  EXPECT_EQ(show(in, read(in, "th(<1 + ω²>, <phi(1, 0, 0) + e_1>)")),
            "th(<w^2>, <phi(1, 0, 0) + e1>)");
  EXPECT_THAT(error_of(order("ord[w^2]").parse("w*w")), HasSubstr("an ordinal below w^2"));
  EXPECT_THAT(error_of(order("ord[w^2]").parse("w # w")), HasSubstr("natural sum"));
  EXPECT_TRUE(order("ord[w^2]").parse("w # the first limit").ok());
  EXPECT_EQ(must(place_of(standard().parse("2*ord[w + x]").status())).offset, 10U);
}

TEST(OrdinalsAsOrders, ListEachOrdinalAtSomeSize) {
  const Order in = order("ord[theta(W^W)]");
  EXPECT_THAT(
      show_all(in, must(in.enumerate(6))),
      ::testing::IsSupersetOf({"5", "w^w + 2", "e0*2", "e(e0)", "phi(w, 0)", "phi(1, 0, 0)"}));
}

TEST(FiniteOrders, AreListedOnlyUntilTheyAreExhausted) {
  for (const auto& [text, count] :
       {std::pair("3", 3U), {"2^3*Sig[a/0, f/2](2)", 40U}, {"fix(Y => 1^Y)", 1U}}) {
    EXPECT_EQ(must(order(text).enumerate(100'000'000)).size(), count) << text;
  }
}

TEST(Traces, HoldTheElementsThatUseAllPoints) {
  const auto lines = [](const char* text, std::uint32_t size) {
    Texts all;
    for (const TracePart& part : must(trace(must(standard().parse(text)), size))) {
      for (const std::string& element : show_all(part.order, part.elements)) {
        all.push_back(std::to_string(part.points) + " " + element);
      }
    }
    return all;
  };
  EXPECT_EQ(lines("1 + X*X", 300), (Texts{"0 0:0", "1 1:(0, 0)", "2 1:(0, 1)", "2 1:(1, 0)"}));
  EXPECT_EQ(lines("2^X", 5), (Texts{"0 []", "1 [(0, 1)]", "2 [(1, 1), (0, 1)]"}));
  EXPECT_EQ(lines("envelope(X)", 3).size(), 1U);  // it has no counting rules
}

}  // namespace
}  // namespace dilator::testing
