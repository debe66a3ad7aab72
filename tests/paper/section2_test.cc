#include <algorithm>

#include "paper/statements.h"

namespace dilator::testing {
namespace {

std::vector<std::string> some_dilators() {
  return {"X", "1 + 2*X", "X*X", "Pairs", "Seq", "Multiset", "bh(X)", "T0[2]"};
}

FixedPoint derivative_over(const std::string& dilator, const Order& x) {
  return must(FixedPoint::of(applied("bh(" + dilator + ")", x)));
}

TEST(Definition_2_1, TheCombinatorsGiveDilators) {
  for (const char* dilator : {"X", "2 + X", "X*omega*X", "Seq(1 + X)", "fix(Y => 1 + X*Y)"}) {
    expect_lawful(dilator, {"identity", "composition", "preserves embeddings", "natural supports",
                            "support condition"});
  }
}

TEST(Lemma_2_2, AnElementIsItsShapeOverItsSupport) {
  for (const std::string& dilator : some_dilators()) {
    const Order x = order("omega");
    const Order whole = applied(dilator, x);
    for (const Element element : specimens(whole, 5)) {
      const NormalForm form = must(whole.normal_form(element));
      const Order numerals = must(form.order.argument());
      EXPECT_EQ(form.support, must(whole.support(element)));
      EXPECT_EQ(must(form.order.support(form.shape)).size(), form.support.size());
      const Morphism inclusion = Morphism::from_function_unchecked(
          numerals, x, [&](Element i) { return form.support.at(std::stoul(show(numerals, i))); });
      EXPECT_EQ(must(must(inclusion.lift(form.order, whole))(form.shape)), element);
    }
  }
}

TEST(Proposition_2_4, TheTermsAreLinearlyOrdered) {
  for (const std::string& dilator : some_dilators())
    expect_lawful("bh(" + dilator + ")(2)", {"antisymmetry", "totality", "transitivity"});
}

TEST(Definition_2_6, IotaAndThetaBuildTheTerms) {
  const FixedPoint z = derivative_over("X*X", order("2"));
  EXPECT_EQ(show(z.order(), must(z.iota(read(must(z.base()), "1")))), "<1>");
  EXPECT_EQ(show(z.order(), must(z.collapse(read(z.layer(), "(<1>, th(<0>, <0>))")))),
            "th(<1>, th(<0>, <0>))");
}

TEST(Proposition_2_7, TheTermsAreAFixedPoint) {
  for (const std::string& dilator : some_dilators()) {
    SCOPED_TRACE(dilator);
    const Order x = order("2");
    const FixedPoint z = derivative_over(dilator, x);
    for_pairs(must(x.enumerate(1)), [&](Element a, Element b) {
      EXPECT_EQ(less(x, a, b), less(z.order(), must(z.iota(a)), must(z.iota(b))));
    });
    for_pairs(specimens(z.layer(), 4), [&](Element s, Element t) {
      const auto support_is_below = [&](Element bound) {
        return std::ranges::all_of(must(z.layer().support(s)), [&](Element r) {
          return less(z.order(), r, must(z.collapse(bound)));
        });
      };
      EXPECT_TRUE(less(z.order(), must(z.iota(read(x, "1"))), must(z.collapse(s))));
      EXPECT_TRUE(support_is_below(s));
      EXPECT_TRUE(!less(z.layer(), s, t) || !support_is_below(t) ||
                  less(z.order(), must(z.collapse(s)), must(z.collapse(t))));
    });
  }
}

// omega, with ι(0) = 3 and ϑ(n) = n + 4, is a fixed point of X over 1 that is not initial.
TEST(Theorem_2_9, TheTermsFoldIntoAnyFixedPoint) {
  const FixedPoint z = derivative_over("X", order("1"));
  const Order omega = order("omega");
  const Order layer = must(z.layer_over(omega));
  const Morphism fold = must(z.fold(
      layer, [&](Element) { return omega.parse("3"); },
      [&](Element n) { return omega.parse(std::to_string(std::stoul(show(layer, n)) + 4)); }));
  std::vector<Element> images;
  for (const Element s : must(z.order().enumerate(4))) images.push_back(must(fold(s)));
  EXPECT_THAT(show_all(omega, images), ElementsAre("3", "7", "11", "15"));
}

TEST(Proposition_2_11, TheFoldIntoTheShiftedFixedPointIsTheActionOnMorphisms) {
  const Morphism f = must(Morphism::parse(order("2"), order("4"), "0->1, 1->3"));
  for (const std::string& dilator : some_dilators()) {
    const FixedPoint from = derivative_over(dilator, f.source());
    const FixedPoint to = derivative_over(dilator, f.target());
    const Morphism lifted = must(f.lift(from.order(), to.order()));
    const Morphism fold = must(from.fold(
        to.layer(), [&](Element x) { return to.iota(must(f(x))); },
        [&](Element s) { return to.collapse(s); }));
    for (const Element s : specimens(from.order(), 5))
      EXPECT_EQ(must(lifted(s)), must(fold(s))) << dilator;
  }
}

TEST(Proposition_2_11, ASupportIsTheUnionOfThoseOfTheSubterms) {
  const Order x = order("4");
  for (const std::string& dilator : some_dilators()) {
    const FixedPoint z = derivative_over(dilator, x);
    for (const Element s : specimens(z.layer(), 3)) {
      std::vector<Element> all;
      for (const Element r : must(z.layer().support(s)))
        std::ranges::copy(must(z.order().support(r)), std::back_inserter(all));
      all = must(x.sort(all));
      all.erase(std::unique(all.begin(), all.end()), all.end());
      EXPECT_EQ(must(z.order().support(must(z.collapse(s)))), all);
    }
  }
}

TEST(Corollary_2_12, ADerivativeIsADilator) {
  for (const std::string& dilator : some_dilators()) {
    expect_lawful("bh(" + dilator + ")",
                  {"composition", "preserves embeddings", "natural supports", "support condition"});
  }
}

TEST(Proposition_2_13, TheIsomorphismOfTwoDerivativesIsNatural) {
  const Morphism f = must(Morphism::parse(order("2"), order("4"), "0->0, 1->2"));
  for (unsigned n = 0; n < kLargestN; ++n) {
    const auto lift = [&](const std::string& dilator) {
      return must(f.lift(applied(dilator, f.source()), applied(dilator, f.target())));
    };
    const Morphism left = lift(at("bh(T0[?])", n));
    const Morphism right = lift(at("T0[!]", n));
    const Morphism before = must(isomorphism(left.source(), right.source()));
    const Morphism after = must(isomorphism(left.target(), right.target()));
    for (const Element s : specimens(left.source(), 6))
      EXPECT_EQ(must(after(must(left(s)))), must(right(must(before(s)))));
  }
}

TEST(Lemma_2_14, IsomorphicDilatorsHaveIsomorphicDerivatives) {
  expect_isomorphic("bh(1 + T0[2]*X)(1)", "bh(1 + bh(bh(X))*X)(1)", 7);
  expect_isomorphic("bh(Multiset(T[2]))(1)", "bh(Multiset(bh(X)(bh(T0[1]))))(1)", 5);
}

}  // namespace
}  // namespace dilator::testing
