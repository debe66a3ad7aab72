#include <set>

#include "paper/statements.h"

namespace dilator::testing {
namespace {

TEST(Definition_3_1, TheOrderFollowsItsClauses) {
  for (unsigned n = 1; n <= kLargestN; ++n) {
    expect_order(at("T[?](2)", n), n < 3 ? 6 : 4,
                 [](const Tree& s, const Tree& t) { return s == t || reference::t_less(s, t); });
  }
}

TEST(Lemma_3_2, TheOrderIsLinear) {
  for (const char* text : {"T(2)", "T[2](1)", "T[4](1)"})
    expect_lawful(text, {"antisymmetry", "totality", "transitivity"});
}

TEST(Corollary_3_3, KOfTheArgumentIsBelowTheTerm) {
  const Order t = order("T[4](2)");
  for (const Element s : specimens(t, 6, 200)) {
    const Tree term = tree(t, s);
    EXPECT_TRUE(term.is_leaf() || less(t, read(t, reference::k(term.level(), term[0]).text()), s))
        << term.text();
  }
}

TEST(Definition_3_4, TheSubordersHaveJustTheseTerms) {
  for (unsigned n = 0; n <= kLargestN; ++n) {
    std::set<std::string> bounded;
    std::set<std::string> rooted;
    for (std::vector<Tree> level = {{"<", {{"0", {}}}}};
         !level.empty() && reference::labels_of(level[0]).size() < 5;) {
      for (const Tree& s : std::exchange(level, {})) {
        bounded.insert(s.text());
        if (s.level() <= 0) rooted.insert(s.text());
        for (auto i = static_cast<unsigned>(std::max(s.level() - 1, 0)); i < n; ++i)
          level.push_back({at("th?", i), {s}});
      }
    }
    for (const auto& [text, expected] :
         {std::pair(at("T[?](1)", n), bounded), std::pair(at("T0[?](1)", n), rooted)}) {
      const Order in = order(text);
      EXPECT_THAT(show_all(in, must(in.enumerate(5))),
                  ::testing::UnorderedElementsAreArray(expected));
    }
  }
}

TEST(Corollary_3_5, TheExtraConditionOfTheEarlierDefinitionChangesNothing) {
  for (unsigned n = 1; n <= kLargestN; ++n) {
    expect_order(at("T0[?](1)", n), 6, [](const Tree& s, const Tree& t) {
      return s == t || reference::t_less(s, t, reference::as_numbers, true);
    });
  }
}

TEST(Proposition_3_7, SigmaIsAnIsomorphism) {
  for (unsigned n = 0; n < kLargestN; ++n) expect_sigma(at("T[?](T0[!](2))", n), at("T[!](2)", n));
}

TEST(Proposition_3_7, ThetaMeetsTheTwoInequalities) {
  for (unsigned n = 0; n < kLargestN; ++n) {
    const Order z = order(at("T0[!](1)", n));
    const Order layer = applied(at("T0[?]", n), z);
    const auto theta = [&](Element s) {
      return read(z, Tree{"th0", {sigma(tree(layer, s))}}.text());
    };
    for_pairs(specimens(layer, 4), [&](Element s, Element t) {
      const Element point = must(layer.support(s)).at(0);
      EXPECT_TRUE(less(z, point, theta(s)));
      EXPECT_TRUE(!less(layer, s, t) || !less(z, point, theta(t)) || less(z, theta(s), theta(t)));
    });
  }
}

TEST(Proposition_3_9, TAndT0AreDilators) {
  for (unsigned n = 0; n <= kLargestN; ++n) {
    for (const char* name : {"T[?]", "T0[?]"})
      expect_lawful(at(name, n), {"composition", "preserves embeddings", "natural supports",
                                  "support condition"});
  }
}

TEST(Theorem_3_10, DerivativeOfT0IsTheNextT0) {
  for (unsigned n = 0; n < kLargestN; ++n) {
    expect_initial(at("bh(T0[?])(2)", n), at("T0[!](2)", n), 5,
                   [](const Tree& s) { return Tree{"th0", {sigma(s)}}; });
    expect_isomorphic(tower("bh", n + 1, "2"), at("T0[!](2)", n), 6);
  }
}

}  // namespace
}  // namespace dilator::testing
