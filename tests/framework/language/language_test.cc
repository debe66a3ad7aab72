#include <array>

#include "support/library.h"

namespace dilator::testing {
namespace {

std::string unfolded(const std::string& text) { return must(must(standard().parse(text)).text()); }
Reading reading_of(const std::string& text) { return must(standard().parse(text)).reading(); }

// The message, and the piece of the text that it is about.
std::string complaint(const absl::Status& status, const std::string& text) {
  const Place place = place_of(status).value_or(Place{});
  return error_of(status) + " @" + text.substr(place.offset, place.length);
}

TEST(Expressions, ApplicationBindsTighterThanProductThanSum) {
  EXPECT_EQ(unfolded("1 + (2 × (Seq(ω)))"), "1 + 2*Seq(omega)");
  EXPECT_EQ(unfolded("(1 + X)(2)*(X*X)"), "(1 + X)(2)*(X*X)");
  const Order nested_sum = order("(1 + 1) + 1*1*1");
  EXPECT_THAT(show_all(nested_sum, must(nested_sum.enumerate(3))),
              ElementsAre("0:0:0", "0:1:0", "1:(0, 0, 0)"));
}

TEST(Expressions, DefinitionsRecurseOnNumbers) {
  EXPECT_EQ(unfolded("let G[0] = X; let G[n+1] = bh(G[n]); G[2]"), "bh(bh(X))");
  EXPECT_EQ(unfolded("let A[n, m+2] = n + T0[2*m - 1]; A[3, 4]"), "3 + T0[3]");
  EXPECT_EQ(unfolded("let Seq = 2; Seq"), "2");
}

TEST(Expressions, AFixVariableIsNotCapturedByADefinition) {
  EXPECT_THAT(error_of(standard().parse("let A = Y; fix(Y => 1 + A)")),
              HasSubstr("unknown name `Y`"));
  EXPECT_THAT(must(order("fix(Y => 1 + fix(Y => 2 + Y))").count(4)),
              ElementsAre("0", "1", "2", "2"));
  EXPECT_THAT(must(order("fix(Y => 1 + fix(W => 2 + Y))").count(4)),
              ElementsAre("0", "1", "2", "1"));
}

TEST(Expressions, TheReadingIsLinearUnlessAPartForbidsIt) {
  for (const char* text : {"Seq(3)", "fix(Y => 1 + Y)", "linear(Seq)", "partial(bh(X)(1))"})
    EXPECT_EQ(reading_of(text), Reading::kLinear) << text;
  for (const char* text :
       {"Seq(antichain[1])", "partial(Seq)", "S0[1] + X", "envelope(X)", "kruskal(OT0[1]*X)"}) {
    EXPECT_EQ(reading_of(text), Reading::kPartial) << text;
  }
  EXPECT_EQ(compare("let A = 2*2; partial(A*linear(A))", "((0, 0), (0, 1))", "((0, 0), (1, 0))"),
            Relation::kLess);
  EXPECT_EQ(compare("let A = 2*2; partial(A*linear(A))", "((0, 1), (0, 0))", "((1, 0), (0, 0))"),
            Relation::kIncomparable);
}

TEST(Expressions, TheirTextReadsBackAsTheSameExpression) {
  for (const char* text : {"partial(Seq(T0[1](2)))", "kruskal(1 + linear(2*2)*X)",
                           "envelope(bh(X))(poset[3, 0<2])", "partial(fix(Y => X + Y*Y))"}) {
    EXPECT_EQ(unfolded(unfolded(text)), unfolded(text));
    EXPECT_EQ(reading_of(unfolded(text)), reading_of(text));
  }
}

TEST(Expressions, AnErrorNamesThePartAndTheCause) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"bh(S0[1])(1)", "only a partial reading, but bh needs a linear one @S0[1]"},
      {"kruskal(1 + T0[1])", "only a linear reading, but kruskal needs a partial one @T0[1]"},
      {"bh(X)(antichain[2])", "`antichain[2]` has only a partial reading @bh(X)"},
      {"bh(Sq)", "did you mean `Seq`? @Sq"},
      {"1 + + 2", "expected an expression, found `+` @+"},
      {"T0[a]", "expected one number in brackets, as in [2] @T0[a]"},
      {"Seq[2]", "Seq takes no parameters @Seq[2]"},
      {"Sig[f/1, f/1]", "listed twice @Sig[f/1, f/1]"},
      {"poset[2, 0<1, 1<0]", "cycle"},
      {"poset[2, 0<2]", "expected a point below 2 @2"},
      {"let G[n+1] = X; G[0]", "no definition matches `G[0]` @G[0]"},
      {"let A = 1; let A = 2; A", "defined twice @A"},
      {"let A = 1 + A; A", "in terms of itself @A"},
      {"let G[n] = T[n - 1]; G[0]", "below 0 @n - 1"},
      {"fix(X => X)", "cannot bind"},
      {"partial(fix(Y => envelope(Y)))", "cannot stand inside `envelope` @envelope(Y)"},
  };
  for (const auto& [text, expected] : cases)
    EXPECT_THAT(complaint(standard().parse(text).status(), text), HasSubstr(expected));
  EXPECT_THAT(error_of(standard().order("bh(X)")), HasSubstr("as in `bh(X)(1)`"));
}

TEST(Expressions, KruskalRefusesADilatorThatIsNotNormal) {
  const Registry registry = bundled({"features"});
  for (const char* text :
       {"kruskal(Opposite)", "kruskal(Seq(1 + Opposite))", "partial(fix(Y => 1 + Opposite(Y)))"}) {
    EXPECT_THAT(error_of(registry.parse(text)), HasSubstr("not declared normal")) << text;
  }
  EXPECT_TRUE(registry.parse("kruskal(Opposite(2)*X)").ok());
  EXPECT_FALSE(must(must(registry.parse("partial(fix(Y => Opposite + Y))")).describe()).normal);
}

TEST(Terms, AllSpellingsGiveTheCanonicalText) {
  const std::vector<std::array<std::string, 3>> cases = {
      {"T0[2](1)", " ϑ₀θ_1 th_{1}⟨ 00 ⟩ # a comment", "th0(th1(th1(<0>)))"},
      {"T0[2](1)", "th0\u00A0（〈0〉）", "th0(<0>)"},
      {"bh(X*X)(1)", "th((<0>, (<0>, <0>)))", "th(<0>, th(<0>, <0>))"},
      {"kruskal(Seq)(0)", "[[], κ[[]]]", "k([k([]), k([k([])])])"},
      {"Multiset(omega)", "{1, 99999999999999999999999, 5000000000, 1}",
       "{99999999999999999999999, 5000000000, 1, 1}"},
      {"kruskal(Sig[k/0, th/1, th0/2])(0)", "th0(k, th(k))", "k(th0(k(k), k(th(k(k)))))"},
      {"kruskal(Sig[a/0, k/2])(0)", "k(a, a)", "k(k(k(a), k(a)))"},
  };
  for (const auto& [text, given, canonical] : cases) {
    const Order in = order(text);
    EXPECT_EQ(show(in, read(in, given)), canonical);
  }
}

TEST(Terms, EachNotationButLatexReadsBack) {
  const Registry registry = bundled({"features"});
  for (const char* text :
       {"bh(bh(X*X))(2)", "kruskal(Sig[k/1, th/2, a/0])(1)", "bh(Sig[th/1, k/0])(1)",
        "bh(Same)(Seq(2))", "bh(Seq(2) + Multiset)(1)", "kruskal(envelope(Seq))(antichain[2])",
        "fix(Y => Sig[a/0](Y))", "bh(OT[2])(1)", "bh(Symbols)(Mixed(2))"}) {
    const Order in = must(registry.order(text));
    for (const Element element : specimens(in, 5)) {
      for (const Notation notation : {Notation::kText, Notation::kShort, Notation::kUnicode}) {
        const std::string printed = must(in.print(element, notation));
        EXPECT_EQ(read(in, printed), element) << text << ": " << printed;
      }
    }
  }
}

TEST(Terms, APartialMultisetPrintsTheSameWhateverCameBefore) {
  const Order first = order("Multiset(antichain[3])");
  const Order second = order("Multiset(antichain[3])");
  EXPECT_EQ(show(first, read(first, "{0, 2, 1}")), show(second, read(second, "{1, 0, 2}")));
  EXPECT_EQ(read(first, "{2, 1, 0}"), read(first, "{0, 2, 1}"));
}

TEST(Terms, AnErrorNamesThePartAndTheRule) {
  const std::vector<std::array<std::string, 3>> cases = {
      {"T0[3](1)", "th0(th2(<0>))",
       "th2 cannot follow th0: an index rises by at most 1 (Definition 3.1) @th2(<0>)"},
      {"T0[2](1)", "th1(<0>)", "the outermost index must be 0"},
      {"OT0[2]", "th0(th0(0, 0), 0)", "has only larger indices (Definition 5.15) @th0(0, 0)"},
      {"bh(Pairs)(3)", "th(<2>, <1>)", "(Example 4.6) @th(<2>, <1>)"},
      {"bh(X)(2)", "th(<2>)", "expected a number below 2, found `2` @2"},
      {"bh(X)(1)", "k(<0>)", "expected `<x>` or `th(...)`"},
      {"bh(Seq)(1)", "th([<0>", "expected `,` or `]`, found the end"},
      {"bh(Sig[a/0, f/2])(0)", "f(a, c)", "expected one of the symbols a/0, f/2, found `c` @c"},
      {"bh(Sig[a/0, f/2])(0)", "f(a)", "f has the arity 2, not 1"},
      {"3", "1 2", "expected the end of the term, found `2` @2"},
      {"3", "\xE9", "legacy code page"},
      {"3", "18446744073709551617", "expected a number below 3"},
      {"bh(Same)(1)", "[]", "expected `<x>` or `th(...)`"},
  };
  const Registry registry = bundled({"features"});
  for (const auto& [text, given, expected] : cases) {
    EXPECT_THAT(complaint(must(registry.order(text)).parse(given).status(), given),
                HasSubstr(expected));
  }
}

}  // namespace
}  // namespace dilator::testing
