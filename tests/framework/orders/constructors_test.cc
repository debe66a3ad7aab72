// Each fast path against the plain one, which a twin of the plugin takes since it declares nothing.
#include <absl/strings/str_cat.h>
#include <absl/strings/str_replace.h>

#include <random>

#include "support/library.h"
#include "support/terms.h"

namespace dilator::testing {
namespace {

struct Twins {
  // `@` stands before the name of the plugin.
  explicit Twins(const std::string& pattern, const Limits& limits = {})
      : registry(bundled({"constructors"}, limits)),
        fast(must(registry.order(absl::StrReplaceAll(pattern, {{"@", ""}})))),
        plain(must(registry.order(absl::StrReplaceAll(pattern, {{"@", "Plain"}})))) {}

  Registry registry;
  Order fast;
  Order plain;
};

std::vector<std::string> twin_patterns() {
  return {
      "bh(@Sig[a/0, b/0, g/1, f/2, h/3])(2)",
      "kruskal(@Sig[a/0, b/0, g/1, f/2, h/3])(poset[3, 0<1])",
      R"(kruskal(@Sig[0/0, k/1, k/2, th/1, th0/1, "a, (b"/0, "..."/2, a_long_name/1, α/1])(omega))",
      "bh(@Sig[a/0, k/1, th/1, th/2])(bh(@Seq)(1))",
      "bh(@AnySig)(1)",
      "kruskal(@AnySig)(antichain[2])",
      "bh(@Seq)(2)",
      "kruskal(@Seq)(omega)",
      "bh(@Tree)(1)",
      "kruskal(@Tree)(2)",
      "bh(@Twin)(2)",
      "kruskal(@Twin)(antichain[2])",
      "fix(Y => @Sig[a/0, f/2](Y))",
      "kruskal(1 + @Twin)(2)"};
}

std::vector<std::string> sampled_texts(const Order& in, std::uint64_t count, Notation notation) {
  std::vector<std::string> texts;
  for (std::uint64_t seed = 0; seed < count; ++seed) {
    if (const auto element = in.sample(static_cast<std::uint32_t>(1 + (seed % 24)), seed);
        element.ok())
      texts.push_back(must(in.print(*element, notation)));
  }
  EXPECT_GT(texts.size(), count / 3);
  return texts;
}

// The element, or the error with its place.
std::string outcome_of_reading(const Order& in, const std::string& text) {
  const auto element = in.parse(text);
  const auto printed = element.ok() ? in.print(*element) : element.status();
  if (printed.ok()) return *printed;
  const Place place = place_of(printed.status()).value_or(Place{});
  return absl::StrCat("error at ", place.offset, "+", place.length, ": ",
                      absl::StrReplaceAll(error_of(printed), {{"Plain", ""}}));
}

TEST(FreeConstructors, ReadPrintAndCompareAsThePlainPathDoes) {
  for (const std::string& pattern : twin_patterns()) {
    SCOPED_TRACE(pattern);
    const Twins twins(pattern);
    std::vector<std::pair<Element, Element>> both;
    for (const std::string& text : sampled_texts(twins.plain, 24, Notation::kShort))
      both.emplace_back(read(twins.fast, text), read(twins.plain, text));
    for (const auto& [fast, plain] : both) {
      for (const Notation notation :
           {Notation::kText, Notation::kShort, Notation::kUnicode, Notation::kLatex}) {
        const std::string text = must(twins.plain.print(plain, notation));
        EXPECT_EQ(must(twins.fast.print(fast, notation)), text);
        EXPECT_TRUE(notation == Notation::kLatex || read(twins.fast, text) == fast) << text;
      }
    }
    for_pairs(both, [&](const auto& a, const auto& b) {
      EXPECT_EQ(below(twins.fast, a.first, b.first), below(twins.plain, a.second, b.second))
          << show(twins.plain, a.second) << " ; " << show(twins.plain, b.second);
    });
  }
}

TEST(FreeConstructors, ASpoiltTextHasTheSameMeaningOrTheSameErrorAndPlace) {
  const std::vector<std::string> pieces = {"",  "",  " ", "(",  ")",  ",",   "<",  ">", "[",
                                           "]", "k", "0", "\"", "th", "k(",  "#",  "ϑ", "，",
                                           ":", "a", "+", "\\", "()", ", a", "th("};
  std::mt19937_64 random(1);
  for (const std::string& pattern : twin_patterns()) {
    const Twins twins(pattern);
    for (const Notation notation : {Notation::kText, Notation::kShort}) {
      for (const std::string& sound : sampled_texts(twins.plain, 8, notation)) {
        for (int round = 0; round < 12; ++round) {
          std::string text = sound;
          const std::size_t at = random() % (text.size() + 1);
          const std::size_t length = random() % 2;
          text.replace(at, length, pieces[random() % pieces.size()]);
          if (round % 4 == 0)
            text = (round == 0 ? "k(" : "th(") + (round == 8 ? text : sound) + ")";
          ASSERT_EQ(outcome_of_reading(twins.fast, text), outcome_of_reading(twins.plain, text))
              << pattern << ": " << text;
        }
      }
    }
  }
}

TEST(FreeConstructors, MeetTheLimitsWhereThePlainPathDoes) {
  Limits limits;
  limits.nesting = 12;
  limits.input = 64;
  for (const char* pattern : {"bh(@Sig[a/0, g/1])(9)", "bh(@Sig[a/0, g/1])(bh(X)(9))"}) {
    const Twins twins(pattern, limits);
    for (std::size_t depth = 0; depth < 25; ++depth) {
      for (const char* core : {"a", "<3>", "<th(<3>)>"}) {
        const std::string text = nested("g(", depth, core, ")");
        EXPECT_EQ(outcome_of_reading(twins.fast, text), outcome_of_reading(twins.plain, text));
      }
    }
  }
}

// The combs need the memo, and the last terms are deeper than a stack.
TEST(FreeConstructors, EmbedLargeTermsAsThePlainPathDoes) {
  const Twins twins("kruskal(@Sig[a/0, b/0, g/1, f/2])(0)");
  std::mt19937_64 random(2);
  const std::string comb = nested("f(", 150, "a", ", a)");
  const std::vector<std::string> texts = {comb,
                                          nested("f(", 70, "a", ", b)"),
                                          "f(" + nested("f(", 70, "a", ", a)") + ", g(b))",
                                          nested("f(", 70, "a", ", a)"),
                                          ground_term(random, 40),
                                          ground_term(random, 600)};
  for_pairs(texts, [&](const std::string& a, const std::string& b) {
    EXPECT_EQ(below(twins.fast, read(twins.fast, a), read(twins.fast, b)),
              below(twins.plain, read(twins.plain, a), read(twins.plain, b)));
  });
  const std::string deep = nested("g(", 30'000, "a", ")");
  EXPECT_TRUE(must(twins.fast.print(read(twins.fast, deep), Notation::kShort)) == deep);
  EXPECT_TRUE(below(twins.fast, read(twins.fast, deep),
                    read(twins.fast, nested("g(", 30'000, "f(a, b)", ")"))));
}

TEST(FreeConstructors, AreDerivedFromFieldsAndFalseDeclarationsAreFound) {
  const Registry registry = bundled({"constructors"});
  CheckOptions options = quick_check();
  options.points = 2;
  options.rounds = 0;
  const auto verdict = [&](const char* name, const char* law) {
    return law_in(must(check(registry, name, options)), law).verdict;
  };
  EXPECT_EQ(verdict("Tree", "constructors are free"), LawReport::Verdict::kHolds);
  EXPECT_EQ(verdict("NoDiagonal", "constructors are free"), LawReport::Verdict::kBroken);
  EXPECT_EQ(verdict("partial(ComparesOneArgument)", "constructors are ordered"),
            LawReport::Verdict::kBroken);
  EXPECT_THAT(error_of(check(registry, "SwapsItsSupport", options)),
              HasSubstr("declares free constructors, but the support"));
}

TEST(GoodPairs, TheFinderAgreesWithComparingAllWhileTheHistoryGrowsAndShrinks) {
  std::vector<std::string> patterns = twin_patterns();
  patterns.insert(patterns.end(), {"kruskal(@Twin)(antichain[40])", "kruskal(Multiset)(omega)"});
  std::mt19937_64 random(3);
  for (const std::string& pattern : patterns) {
    const Order in = Twins(pattern).fast;
    std::vector<std::string> texts = sampled_texts(in, 48, Notation::kText);
    std::ranges::sort(texts, std::greater(), &std::string::size);
    GoodPairFinder finder(in);
    std::vector<Element> history;
    for (std::size_t step = 0; step < 2 * texts.size(); ++step) {
      const Element next = read(in, texts[step < texts.size() ? step : random() % texts.size()]);
      const auto first =
          std::ranges::find_if(history, [&](Element e) { return below(in, e, next); });
      std::optional<GoodPair> expected;
      if (first != history.end())
        expected = {static_cast<std::size_t>(first - history.begin()), history.size()};
      const GoodPairFinder before = finder;
      ASSERT_EQ(must(finder.add(next)), expected) << pattern << " at " << step;
      ASSERT_EQ(before.size(), history.size());
      history.push_back(next);
      if (random() % 5 != 0) continue;
      history.resize(history.size() - std::min<std::size_t>(history.size(), random() % 4));
      finder.truncate(history.size());
    }
  }
}

// Steps are counted, so this does not depend on a clock.
TEST(GoodPairs, AFallingCounterTakesLinearWork) {
  std::uint64_t steps = 0;
  Limits limits;
  limits.proceed = [&](std::uint64_t /*so_far*/) { return steps += 1U << 16U, true; };
  const Registry registry = bundled({}, limits);
  for (const auto& [text, pattern] : {std::pair("kruskal(Sig[a/0, f/2])(omega)", "f(<?>, a)"),
                                      {"kruskal(Seq)(antichain[3000])", "[[], <?>]"},
                                      {"kruskal(AnySig)(0)", "f(a, c?)"},
                                      {"omega", "?"}}) {
    const Order in = must(registry.order(text));
    GoodPairFinder finder(in);
    steps = 0;
    for (unsigned i = 2000; i > 0; --i) ASSERT_FALSE(must(finder.add(read(in, at(pattern, i)))));
    EXPECT_LT(steps, 500'000U) << text;  // all pairs would be two million
    EXPECT_EQ(must(finder.add(read(in, at(pattern, 1)))), (GoodPair{1999, 2000})) << text;
  }
}

}  // namespace
}  // namespace dilator::testing
