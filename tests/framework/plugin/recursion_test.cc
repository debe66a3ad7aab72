#include "support/library.h"

namespace dilator::testing {
namespace {

const Registry& with_recursion() {
  static const Registry registry = bundled({"recursive", "veblen", "gamma", "by_hand"});
  return registry;
}

Order recursive_order(const std::string& text) { return must(with_recursion().order(text)); }

std::string nested_text(const std::string& open, const std::string& middle,
                        const std::string& close, std::size_t depth) {
  std::string text;
  for (std::size_t i = 0; i < depth; ++i) text += open;
  text += middle;
  for (std::size_t i = 0; i < depth; ++i) text += close;
  return text;
}

TEST(RecursiveFields, AreCountedByDerivedRules) {
  EXPECT_THAT(must(recursive_order("Tree(1)").count(6)), ElementsAre("0", "1", "0", "1", "0", "2"));
  // The 30th Catalan number, which no list could reach.
  EXPECT_EQ(must(recursive_order("Bush(0)").count(31)).back(), "3814986502092304");
  EXPECT_THAT(must(recursive_order("Formulas(1)").count(8)),
              ElementsAre("0", "1", "1", "1", "2", "4", "7", "13"));
}

TEST(RecursiveFields, HaveLawfulDerivedParts) {
  for (const char* name : {"Tree", "Formulas"}) {
    expect_lawful(name, {"natural supports", "counts match enumeration", "sizes add up"},
                  with_recursion());
  }
}

TEST(RecursiveFields, NestToAnyDepth) {
  const Order bushes = recursive_order("Bush(0)");
  EXPECT_TRUE(less(bushes, read(bushes, nested_text("[", "", "]", kDeep)),
                   read(bushes, nested_text("[", "[]", "]", kDeep))));

  const Morphism f = must(Morphism::parse(order("1"), order("2"), "0->1"));
  const Expression formulas = must(with_recursion().parse("Formulas"));
  const Morphism lifted =
      must(f.lift(must(formulas.apply(f.source())), must(formulas.apply(f.target()))));
  const Element deep = read(lifted.source(), nested_text("f(", "k(0)", ")", kDeep));
  EXPECT_EQ(must(lifted.source().support(deep)).size(), 1U);
  EXPECT_TRUE(show(lifted.target(), must(lifted(deep))) == nested_text("f(", "k(1)", ")", kDeep));
}

TEST(FieldConditions, PruneSoThatThousandsOfVeblenTermsAreListed) {
  EXPECT_EQ(must(recursive_order("Veblen(1)").count(19)).back(), "48");  // the rooted trees
  EXPECT_GT(must(recursive_order("Gamma(1)").enumerate(15)).size(), 2500U);
}

TEST(FieldConditions, AreReportedAtThePartThatBreaksThem) {
  const auto refused = recursive_order("Veblen(2)").parse("[phi(1, [phi(0, []), phi(1, [])])]");
  EXPECT_EQ(error_of(refused), "this is not well formed: the terms of a sum must not rise");
  EXPECT_EQ(must(place_of(refused.status())).offset, 8U);
}

TEST(FieldConditions, HoldUnderAnAuthorsOwnRead) {
  const Order intervals = recursive_order("Intervals(2)");
  EXPECT_THAT(error_of(intervals.parse("[(0, 1), (1, 1)]")), HasSubstr("it must rise"));
  EXPECT_THAT(must(intervals.count(5)), ElementsAre("1", "0", "1", "0", "1"));
}

TEST(Spellings, PrintAndReadBack) {
  const Order formulas = recursive_order("Formulas(1)");
  const Element both = read(formulas, "f(f(k(0)), k(0))");
  // Bare, the first would be `omega`, and the second no symbol.
  EXPECT_EQ(must(formulas.print(both, Notation::kUnicode)), R"("ω"("¬"(k(0)), k(0)))");
  EXPECT_TRUE(read(formulas, R"("ω"("¬"(k(0)), k(0)))") == both);
  const Order paths = recursive_order("bh(Path)(1)");
  const Element path = read(paths, "π(π(<0>), <0>)");
  EXPECT_EQ(must(paths.print(path, Notation::kShort)), "path(path(<0>), <0>)");
  EXPECT_THAT(must(paths.print(path, Notation::kLatex)), HasSubstr("\\pi("));
}

TEST(Symbols, OneThatIsAlsoTheCollapseGetsAWarning) {
  const auto warnings = [](const char* text) {
    return must(with_recursion().parse(text)).warnings();
  };
  EXPECT_THAT(warnings("kruskal(Sig[k/1])"), ElementsAre(HasSubstr("`short`")));
  EXPECT_THAT(warnings("kruskal(Sig[k/2])"), ElementsAre());
  // The symbol `th` of this plugin is no parameter.
  EXPECT_THAT(warnings("bh(Marked)"), ElementsAre(HasSubstr("`th(x)` is the collapse")));
}

TEST(PluginValues, AFiniteOrdinalBecomesANumberPastTheLimitOnBytes) {
  const Order copies = recursive_order("Copies(2)");
  const Ordinals values = must(Ordinals::of(copies));
  EXPECT_EQ(show(copies, must(values.element_at("w + 4000000000"))), "(1, 4000000000)");
  EXPECT_THAT(error_of(values.element_at("5000000000")), HasSubstr("only those below"));
}

TEST(PluginValues, MayUseTheVeblenFunction) {
  const Order terms = recursive_order("Valued(2)");
  const Ordinals values = must(Ordinals::of(terms));
  EXPECT_EQ(must(values.type()), "phi(2, 0)");
  EXPECT_EQ(show(terms, must(values.element_at("e0*w + 1"))), "[(0, [(1, []), (0, [])]), (0, [])]");
  expect_lawful("Valued(2)", {"values are an isomorphism"}, with_recursion());
}

TEST(Sdk, ThePartsThatTheManualWritesByHandAreLawful) {
  expect_lawful("Copies", {"values are an isomorphism", "rows have the same type"},
                with_recursion());
  expect_lawful("Path", {"counts match enumeration", "enumeration omits nothing"},
                with_recursion());
}

TEST(Sdk, AVeblenPluginFromTheManualGoesThroughCheckBhTransferAndLatex) {
  expect_lawful("Gamma", {"transitivity", "monotone", "enumeration omits nothing"},
                with_recursion());
  const Order collapsed = recursive_order("bh(Gamma)(0)");
  const Element low = read(collapsed, "φ(zero, zero)");
  const Element high = read(collapsed, "φ(Γ(zero), Γ(zero))");
  EXPECT_TRUE(less(collapsed, low, high));
  EXPECT_EQ(must(collapsed.print(high, Notation::kLatex)),
            R"(\vartheta(\varphi(\Gamma(\vartheta(0)), \Gamma(\vartheta(0)))))");
  const Transfer nu = must(Transfer::from(collapsed));
  EXPECT_TRUE(must(nu.preimage(must(nu(high)))) == high);
  EXPECT_FALSE(below(nu.target(), must(nu(high)), must(nu(low))));
}

}  // namespace
}  // namespace dilator::testing
