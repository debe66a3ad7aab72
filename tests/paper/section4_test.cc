#include "paper/statements.h"

namespace dilator::testing {
namespace {

std::vector<std::string> nu_laws() {
  return {"nu is natural", "nu reflects the order", "nu's inverse undoes it"};
}

TEST(Definition_4_1, EachBundledNuIsAQuasiEmbedding) {
  for (const char* dilator :
       {"T[3]", "T0[3]", "Seq", "Multiset", "Sig[a/0, g/1, f/2]", "Pairs", "Seq(X + X*X)"})
    expect_lawful(dilator, nu_laws());
}

TEST(Theorem_4_2, NuPlusIsAQuasiEmbedding) {
  for (const char* dilator :
       {"bh(Pairs)", "bh(Multiset)", "bh(bh(bh(X)))", "bh(OT0[2]*X)", "fix(Y => X + Seq(Y))"})
    expect_lawful(dilator, nu_laws());
}

TEST(Theorem_4_2, TheDiagramCommutes) {
  for (const std::string dilator : {"Pairs", "Multiset", "T0[2]", "1 + OT0[2]*X"}) {
    const Transfer plus = must(Transfer::from(applied("bh(" + dilator + ")", order("2"))));
    const FixedPoint linear = must(FixedPoint::of(plus.source()));
    const FixedPoint partial = must(FixedPoint::of(plus.target()));
    const Transfer nu = must(Transfer::from(linear.layer()));
    const Morphism w_of_plus =
        must(Morphism::from_function_unchecked(plus.source(), plus.target(), plus)
                 .lift(nu.target(), partial.layer()));
    for (const Element x : must(must(linear.base()).enumerate(1)))
      EXPECT_EQ(must(plus(must(linear.iota(x)))), must(partial.iota(x)));
    for (const Element s : specimens(linear.layer(), 5)) {
      EXPECT_EQ(must(plus(must(linear.collapse(s)))),
                must(partial.collapse(must(w_of_plus(must(nu(s)))))))
          << dilator;
    }
  }
}

TEST(Corollary_4_3, EachBundledLinearDilatorHasANormalEnvelope) {
  for (const std::string dilator :
       {"T", "T[2]", "T0[3]", "Seq", "Multiset", "Sig[a/0, g/1, f/2]", "Pairs", "bh(X*X)"}) {
    expect_lawful("envelope(" + dilator + ")",
                  {"antisymmetry", "transitivity", "preserves quasi embeddings",
                   "support condition", "normal"});
  }
  for (const char* constant : {"envelope(OT[2])", "envelope(OT0[2])"})
    expect_lawful(constant, {"transitivity", "normal"});
}

TEST(Corollary_4_3, ANameWithoutANuTransfersThroughItsEnvelope) {
  const Registry registry = bundled({"features"});
  expect_lawful("bh(OnlyLinear)", nu_laws(), registry);
  const Transfer plus = must(Transfer::from(must(registry.order("bh(OnlyLinear)(3)"))));
  EXPECT_EQ(show(plus.target(), must(plus(read(plus.source(), "th(<2>, <0>)")))),
            "k([<0>, <2>], (1, 0))");
}

TEST(Example_4_6, NuPlusMissesATermThoughNuIsOnto) {
  expect_lawful("Pairs", {"nu is onto"});
  const Transfer plus = must(Transfer::from(order("bh(Pairs)(3)")));
  EXPECT_EQ(must(plus.preimage(read(plus.target(), "k(k(<0>, <1>), <2>)"))), std::nullopt);
  EXPECT_EQ(must(plus.preimage(read(plus.target(), "k(<2>, k(<0>, <1>))"))),
            read(plus.source(), "th(<2>, th(<0>, <1>))"));
  EXPECT_THAT(law_in(must(check(standard(), "bh(Pairs)")), "nu is onto").counterexample,
              HasSubstr("`k(k(<0>, <1>), <2>)`"));
}

TEST(Example_4_6, BothDerivativesAreSubordersOfBinaryTrees) {
  for (const std::string derivative : {"bh", "kruskal"}) {
    const Order trees = order(derivative + "(X*X)(3)");
    expect_order(derivative + "(Pairs)(3)", 7, [&](const Tree& s, const Tree& t) {
      return below(trees, read(trees, s.text()), read(trees, t.text()));
    });
  }
}

TEST(Definition_4_7, PairsIsNormalButNotFlat) {
  const CheckReport report = must(check(standard(), "partial(Pairs)"));
  EXPECT_TRUE(report.passed());
  EXPECT_EQ(law_in(report, "normal").verdict, LawReport::Verdict::kHolds);
  EXPECT_EQ(law_in(report, "flat").verdict, LawReport::Verdict::kNotClaimed);
  EXPECT_THAT(law_in(report, "flat").counterexample, HasSubstr("antichain[2]"));
}

TEST(Theorem_4_8, NuPlusIsALinearizationIfTheTargetIsFlat) {
  for (const char* dilator : {"bh(X*X)", "bh(Seq)", "bh(Multiset)", "bh(bh(1 + X))"}) {
    expect_lawful(dilator, {"nu is onto"});
    EXPECT_THAT(must(must(standard().parse(dilator)).describe()).reason,
                HasSubstr("is onto (Theorem 4.8)"));
  }
  for (const char* dilator :
       {"bh(Pairs)", "Pairs(X*X)", "fix(Y => X + Pairs(Y))", "1 + bh(Seq(Pairs))"}) {
    EXPECT_FALSE(must(must(standard().parse(dilator)).describe()).linearization) << dilator;
  }
}

TEST(Proposition_4_9, TheDerivativeOfAFlatDilatorIsFlat) {
  for (const char* dilator : {"kruskal(X*X)", "kruskal(Multiset)", "kruskal(kruskal(Seq))"}) {
    expect_lawful(dilator, {"normal", "flat"});
    EXPECT_TRUE(must(must(standard().parse(dilator)).describe()).flat);
  }
  EXPECT_FALSE(must(must(standard().parse("kruskal(Pairs)")).describe()).flat);
}

}  // namespace
}  // namespace dilator::testing
