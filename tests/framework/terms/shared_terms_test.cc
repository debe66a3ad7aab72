#include <map>

#include "support/library.h"
#include "support/terms.h"

namespace dilator::testing {
namespace {

using TermKind = SharedTerm::Kind;

// The names t0, t1, ...: each is `step` with the one before it for each $t.
class Doublings {
 public:
  Doublings(const std::string& first, const std::string& step, int count,
            Notation notation = Notation::kText) {
    options.notation = notation;
    options.named = [this](std::string_view name) {
      const auto found = terms_.find(name);
      return found != terms_.end() ? std::optional(found->second) : std::nullopt;
    };
    for (int i = 0; i <= count; ++i) {
      const SharedTerm term = must(SharedTerm::read(i == 0 ? first : step, options));
      terms_.insert_or_assign("t", term);
      terms_.emplace("t" + std::to_string(i), term);
    }
  }

  ReadOptions options;

 private:
  std::map<std::string, SharedTerm, std::less<>> terms_;
};

Order frugal(const std::string& text) {
  Limits limits;
  limits.work = 2'000'000;
  limits.input = 10'000;
  return must(bundled({}, limits).order(text));
}

TEST(SharedTerms, ANamedTermIsReadOnceHoweverOftenItIsUsed) {
  const std::vector<std::tuple<const char*, const char*, const char*, Notation>> cases = {
      {"kruskal(Sig[a/0, f/2])(0)", "a", "f($t, $t)", Notation::kText},
      {"bh(1 + X*X)(0)", "th(0:0)", "th(1:($t, $t))", Notation::kText},
      {"kruskal(AnySig)(0)", "a", "k($t, k($t))", Notation::kShort},
      {"bh(AnySig)(0)", "a", "(+ $t $t)", Notation::kSexp},
      {"kruskal(2*Multiset)(0)", "()", "[$t$t]", Notation::kBrackets}};
  for (const auto& [text, first, step, notation] : cases) {
    const Order in = frugal(text);
    const Doublings names(first, step, 70, notation);
    const Element large = must(in.read("$t70", names.options));
    EXPECT_TRUE(less(in, must(in.read("$t69", names.options)), large)) << text;
    EXPECT_EQ(limit_of(in.print(large, notation).status()), Limit::kInput) << text;
    const std::string pasted = must(must(names.options.named("t5")).print(notation));
    EXPECT_TRUE(must(in.read(pasted, {notation})) == must(in.read("$t5", names.options))) << pasted;
  }
}

TEST(SharedTerms, PrintingMeetsTheLimitOnInputAmongManyOtherElements) {
  const Order in = frugal("bh(AnySig)(0)");
  for (int i = 0; i < 5000; ++i) read(in, std::to_string(i));
  const Doublings names("a", "f($t, $t)", 40);
  EXPECT_EQ(limit_of(in.print(must(in.read("$t", names.options))).status()), Limit::kInput);
}

TEST(SharedTerms, APluginThatOpensItsOwnPartsGetsThemUpToTheLimit) {
  const Order in = frugal("GapTree[2]");
  const Doublings names("0:[]", "1:[$t, $t]", 40);
  EXPECT_EQ(show(in, must(in.read("$t6", names.options))),
            must(must(names.options.named("t6")).print()));
  EXPECT_EQ(limit_of(in.read("$t40", names.options).status()), Limit::kInput);
}

TEST(SharedTerms, AnErrorInANamedTermPointsAtTheName) {
  const Order in = order("kruskal(Sig[a/0, f/2])(0)");
  const Doublings names("b", "f($t, $t)", 40);
  for (const std::string name : {"$t2", "$t40", "$u"}) {
    const absl::Status status = in.read("f(a, " + name + ")", names.options).status();
    EXPECT_THAT(error_of(status),
                HasSubstr(name == "$u" ? "no element is called `$u`" : "found `b`"));
    EXPECT_EQ(must(place_of(status)).offset, 5U);
    EXPECT_EQ(must(place_of(status)).length, name.size());
  }
}

TEST(SharedTerms, ANameMayStandInAnOrdinalButNotInQuotes) {
  const Doublings names("w + 1", "$t*2", 1);
  const Order in = order("Seq(ord[w^2])");
  EXPECT_EQ(show(in, must(in.read("[$t0, $t1 + 1]", names.options))), "[w + 1, w*2 + 2]");
  const Order symbols = order("AnySig(0)");
  EXPECT_EQ(show(symbols, must(symbols.read("\"$t\"", names.options))), "\"$t\"");
}

TEST(SharedTerms, ElementsAreBuiltFromElementsAndInspectedALayerAtATime) {
  const Order in = frugal("kruskal(AnySig)(0)");
  Element element = must(in.build(SharedTerm::symbol("0")));
  for (int i = 0; i < 100; ++i)
    element = must(in.build(SharedTerm::symbol("k", {element, element})));
  int depth = 0;
  for (SharedTerm layer = must(in.inspect(element)); layer.name() == "k"; ++depth) {
    ASSERT_EQ(layer.parts().size(), 2U);
    EXPECT_TRUE(layer.parts()[0].element() == layer.parts()[1].element());
    layer = must(in.inspect(layer.parts()[0].element()));
  }
  EXPECT_EQ(depth, 100);
}

TEST(SharedTerms, BuildingUndoesInspectingInOrdersOfEveryForm) {
  for (const char* text :
       {"bh(X)(2)", "bh(1 + 2*Multiset)(1)", "bh(bh(Seq))(1)", "Seq(kruskal(Multiset)(0))",
        "T[2](2)", "GapTree[2]", "omega", "(omega^X)(ord[w^2])"}) {
    const Order in = order(text);
    for (const Element element : specimens(in, 3, 12)) {
      EXPECT_TRUE(must(in.build(must(in.inspect(element)))) == element)
          << text << ": " << show(in, element);
    }
  }
  const Order in = order("T[2](1)");
  EXPECT_EQ(show(in, must(in.build({TermKind::kTheta, {read(in, "th0(<0>)")}, 1}))),
            "th1(th0(<0>))");
}

TEST(SharedTerms, ATermThatFitsNoKindOrNoOrderIsRefused) {
  const Order in = order("bh(AnySig)(1)");
  EXPECT_THAT(error_of(in.build({TermKind::kLeaf, {}})), HasSubstr("one part"));
  EXPECT_THAT(error_of(in.build(SharedTerm::symbol("a\nb"))), HasSubstr("a line of UTF-8"));
  EXPECT_THAT(error_of(in.build(SharedTerm::symbol("f", {read(order("bh(AnySig)(1)"), "a")}))),
              HasSubstr("another order"));
  EXPECT_FALSE(place_of(in.build({TermKind::kList, {}}).status()));
}

TEST(SharedTerms, ADeepTermIsBuiltAndFreed) {
  SharedTerm term = SharedTerm::symbol("a");
  for (std::size_t i = 0; i < kDeep; ++i) term = SharedTerm::symbol("s", {term});
  const Order in = order("kruskal(AnySig)(0)");
  EXPECT_TRUE(must(in.build(term)) == read(in, nested("s(", kDeep, "a", ")")));
}

}  // namespace
}  // namespace dilator::testing
