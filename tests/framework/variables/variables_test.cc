#include <absl/strings/str_join.h>
#include <absl/strings/str_replace.h>

#include <algorithm>
#include <array>
#include <map>
#include <random>

#include "support/library.h"
#include "support/terms.h"

namespace dilator::testing {
namespace {

const Registry& with_undeclared() {
  static const Registry registry = bundled({"undeclared"});
  return registry;
}

OpenTerms open_terms(const std::string& text,
                     const std::vector<std::string>& names = {"x", "y", "z"}) {
  return must(OpenTerms::of(must(with_undeclared().order(text)), names));
}

Relation verdict(const OpenTerms& in, const std::string& a, const std::string& b) {
  return must(in.compare(must(in.read(a)), must(in.read(b))));
}

// A first-order term. A negative head is a variable, and the others ascend in precedence.
struct Rooted {
  int head;
  std::vector<Rooted> arguments;

  bool operator==(const Rooted& other) const = default;
};

// The recursive path orders, clause by clause.
struct Textbook {
  bool by_multisets;

  bool same(const Rooted& s, const Rooted& t) const {
    if (!by_multisets) return s == t;
    return s.head == t.head &&
           std::ranges::is_permutation(s.arguments, t.arguments,
                                       [this](auto& a, auto& b) { return same(a, b); });
  }

  bool arguments_greater(std::vector<Rooted> left, const std::vector<Rooted>& right) const {
    if (!by_multisets) {
      const auto [s, t] = std::ranges::mismatch(left, right);
      return s != left.end() && greater(*s, *t);
    }
    std::vector<Rooted> added;
    for (const Rooted& t : right) {
      const auto match = std::ranges::find_if(left, [&](const Rooted& s) { return same(s, t); });
      if (match != left.end()) {
        left.erase(match);
      } else {
        added.push_back(t);
      }
    }
    return !left.empty() && std::ranges::all_of(added, [&](const Rooted& t) {
      return std::ranges::any_of(left, [&](const Rooted& s) { return greater(s, t); });
    });
  }

  bool greater(const Rooted& s, const Rooted& t) const {
    if (std::ranges::any_of(s.arguments,
                            [&](const Rooted& r) { return same(r, t) || greater(r, t); }))
      return true;
    if (s.head < 0 || t.head < 0 || s.head < t.head) return false;
    return std::ranges::all_of(t.arguments, [&](const Rooted& r) { return greater(s, r); }) &&
           (s.head > t.head || arguments_greater(s.arguments, t.arguments));
  }

  Relation relate(const Rooted& s, const Rooted& t) const {
    if (same(s, t)) return Relation::kEqual;
    return greater(s, t)   ? Relation::kGreater
           : greater(t, s) ? Relation::kLess
                           : Relation::kIncomparable;
  }

  // In the lexicographic order the head n has the arity n.
  Rooted random_term(std::mt19937_64& random, int depth) const {
    if (depth == 0 || random() % 4 == 0) return {static_cast<int>(random() % 4) - 3, {}};
    Rooted term{static_cast<int>(by_multisets ? random() % 2 : 1 + (random() % 3)), {}};
    const std::size_t arity = by_multisets ? random() % 4 : static_cast<std::size_t>(term.head);
    while (term.arguments.size() < arity) term.arguments.push_back(random_term(random, depth - 1));
    return term;
  }

  // Another term that keeps most of this one, so that the arguments decide.
  Rooted changed(Rooted term, std::mt19937_64& random) const {
    if (term.arguments.empty() || random() % 5 == 0) return random_term(random, 1);
    if (random() % 3 == 0) std::swap(term.arguments.front(), term.arguments.back());
    Rooted& part = term.arguments[random() % term.arguments.size()];
    part = changed(part, random);
    return term;
  }

  std::string text(const Rooted& term) const {
    if (term.head < 0) return {static_cast<char>('w' - term.head)};
    const std::string parts = absl::StrJoin(
        term.arguments, ", ", [this](std::string* out, const Rooted& part) { *out += text(part); });
    const std::string head = std::to_string(term.head);
    return by_multisets ? "(" + head + ", {" + parts + "})" : "f" + head + "(" + parts + ")";
  }
};

void expect_textbook(const std::string& order_text, Textbook textbook, int pairs) {
  const OpenTerms in = open_terms(order_text);
  std::mt19937_64 random(13);
  std::map<Relation, int> seen;
  for (int i = 0; i < pairs; ++i) {
    const Rooted s = textbook.random_term(random, 3);
    const Rooted t = i % 2 == 0 ? textbook.changed(s, random) : textbook.random_term(random, 3);
    const Relation expected = textbook.relate(s, t);
    ASSERT_EQ(verdict(in, textbook.text(s), textbook.text(t)), expected)
        << textbook.text(s) << " ; " << textbook.text(t);
    ++seen[expected];
  }
  for (const Relation each : {Relation::kLess, Relation::kGreater, Relation::kIncomparable}) {
    EXPECT_GT(seen[each], pairs / 10);
  }
}

TEST(Variables, GiveTheLexicographicPathOrderForASignature) {
  expect_textbook("bh(Sig[f0/0, f1/1, f2/2, f3/3])(0)", {false}, 1500);
  expect_textbook("bh(AnySig)(0)", {false}, 300);
}

TEST(Variables, GiveTheMultisetPathOrderWhetherOrNotThePluginSaysItIsStable) {
  expect_textbook("bh(2*Multiset)(0)", {true}, 1500);
  expect_textbook("bh(2*Heap)(0)", {true}, 400);
}

std::string random_body(std::mt19937_64& random, bool linear, int depth) {
  const std::vector<std::string> names =
      linear ? std::vector<std::string>{"Sig[a/0, g/1, f/2]",
                                        "Seq",
                                        "Multiset",
                                        "Pairs",
                                        "Diagonal",
                                        "Lesser",
                                        "Heap",
                                        "T0[2]",
                                        "2^X",
                                        "(1 + X)^X",
                                        "bh(X*X)",
                                        "X*X",
                                        "X"}
             : std::vector<std::string>{
                   "Sig[a/0, g/1, f/2]", "Seq",          "Multiset", "Pairs", "Diagonal", "S0[2]",
                   "envelope(Seq)",      "kruskal(X*X)", "X*X",      "X"};
  const std::string& name = names[random() % names.size()];
  if (depth == 0) return name;
  const std::string other = random_body(random, linear, depth - 1);
  switch (random() % 4) {
    case 0: return "(" + name + ") + (" + other + ")";
    case 1: return "(" + name + ")*(" + other + ")";
    case 2: return "(" + name + ")(" + other + ")";
    default: return "2*(" + other + ")";
  }
}

// The leaves <1> and <2> of a larger order become the variables.
std::string with(const std::string& text, const std::string& x, const std::string& y) {
  return absl::StrReplaceAll(text, {{"<1>", x}, {"<2>", y}});
}

std::vector<std::string> sampled_texts(const Order& in, std::mt19937_64& random,
                                       std::uint32_t largest) {
  std::vector<std::string> texts = {"<0>"};
  for (std::uint32_t i = 0; i < 16; ++i) {
    if (const auto term = in.sample(2 + (i % largest), random()); term.ok())
      texts.push_back(show(in, *term));
  }
  return texts;
}

struct Trials {
  int instances = 0;  // of strict verdicts on terms with variables
  std::vector<std::string> refuted;
};

void try_substitutions(const std::string& dilator, bool linear, std::mt19937_64& random,
                       Trials& trials) {
  const Order ground = must(with_undeclared().order(dilator + "(1)"));
  const OpenTerms open = must(OpenTerms::of(ground, {"x", "y"}));
  const std::vector<std::string> values = sampled_texts(ground, random, 6);
  std::vector<std::string> terms = sampled_texts(
      must(with_undeclared().order(dilator + (linear ? "(3)" : "(antichain[3])"))), random, 7);
  // Terms that differ only below their roots.
  for (std::size_t i = 1; i < 9 && i < terms.size(); ++i) {
    const std::string inner =
        with(terms[i], terms[random() % terms.size()], i % 2 == 0 ? "<1>" : "<2>");
    if (open.read(with(inner, "x", "y")).ok()) terms.push_back(inner);
  }
  for_pairs(terms, [&](const std::string& s, const std::string& t) {
    if (s >= t) return;
    const Relation relation = verdict(open, with(s, "x", "y"), with(t, "x", "y"));
    for (int i = 0; i < 4 && relation != Relation::kIncomparable; ++i) {
      const std::string& x = values[i == 1 ? 0 : random() % values.size()];
      const std::string& y = i == 0 ? x : values[random() % values.size()];
      const auto a = ground.parse(with(s, x, y));
      const auto b = ground.parse(with(t, x, y));
      if (!a.ok() || !b.ok()) continue;
      if (must(ground.compare(*a, *b)) != relation) {
        trials.refuted.push_back(absl::StrJoin({dilator, s, t, x, y}, " ; "));
      }
      if (relation != Relation::kEqual && (with(s, "", "") != s || with(t, "", "") != t))
        ++trials.instances;
    }
  });
}

TEST(Variables, EachVerdictHoldsUnderRandomSubstitutionsForRandomBodies) {
  std::mt19937_64 random(2);
  for (const bool linear : {true, false}) {
    const std::string fixed_point = linear ? "bh(" : "kruskal(";
    Trials trials;
    Trials misled;
    for (int round = 0; round < 3; ++round) {
      try_substitutions(fixed_point + "Diagonal)", linear, random, trials);
      try_substitutions(fixed_point + "Boastful)", linear, random, misled);
    }
    for (int round = 0; round < 24; ++round) {
      try_substitutions(fixed_point + random_body(random, linear, round % 3) + ")", linear, random,
                        trials);
    }
    EXPECT_THAT(trials.refuted, ::testing::IsEmpty());
    EXPECT_GT(trials.instances, 1000);
    // The same trials notice a plugin whose claim to be stable is false.
    EXPECT_FALSE(misled.refuted.empty());
  }
}

TEST(Variables, AllowForAPluginThatSeesEqualPointsWithoutAsking) {
  for (const char* text : {"bh(Diagonal)(1)", "kruskal(Diagonal)(1)"}) {
    const OpenTerms in = open_terms(text);
    EXPECT_EQ(verdict(in, "(x, (x, y))", "(x, ((x, y), z))"), Relation::kLess) << text;
  }
  // With y for x, the left side is on the diagonal.
  EXPECT_EQ(verdict(open_terms("bh(Diagonal)(1)"), "(x, y)", "(x, (y, <0>))"),
            Relation::kIncomparable);
  EXPECT_EQ(verdict(open_terms("kruskal(Diagonal)(1)"), "(x, y)", "(x, (y, <0>))"),
            Relation::kIncomparable);
}

TEST(Variables, TheCheckerRefutesAFalseClaimOfStability) {
  for (const char* name : {"Boastful", "partial(Boastful)"}) {
    EXPECT_EQ(law_in(must(check(with_undeclared(), name, quick_check())), "stable").verdict,
              LawReport::Verdict::kBroken)
        << name;
  }
  expect_lawful("Multiset", {"stable"});
}

TEST(Variables, AreBelowOnlyTheTermsThatContainThem) {
  for (const char* text : {"kruskal(AnySig)(1)", "bh(AnySig)(1)"}) {
    const OpenTerms in = open_terms(text);
    EXPECT_EQ(verdict(in, "x", "f(a, g(x))"), Relation::kLess);
    for (const char* other : {"y", "a", "<0>", "f(y, z)"}) {
      EXPECT_EQ(verdict(in, "x", other), Relation::kIncomparable) << text << other;
    }
    EXPECT_EQ(verdict(in, "f(x, y)", "f(x, x)"), Relation::kIncomparable);
  }
  EXPECT_EQ(verdict(open_terms("fix(Y => 1 + Y*Y)"), "th(1:(x, y))", "y"), Relation::kGreater);
}

TEST(Variables, WideAndDeepTermsStayWithinTheWorkLimit) {
  std::vector<std::string> names;
  names.reserve(71);
  for (int i = 0; i < 70; ++i) names.push_back("x" + std::to_string(i));
  const std::string all = absl::StrJoin(names, ", ");
  names.emplace_back("y");
  for (const char* text : {"bh(AnySig)(0)", "kruskal(AnySig)(0)"}) {
    const OpenTerms in = open_terms(text, names);
    EXPECT_EQ(verdict(in, "f(" + all + ", y)", "f(" + all + ", g(y))"), Relation::kLess);
    EXPECT_EQ(verdict(in, "f(" + all + ", x6)", "f(" + all + ", x7)"), Relation::kIncomparable);
    EXPECT_EQ(verdict(in, nested("s(", 5000, "y", ")"), nested("s(", 5000, "g(y)", ")")),
              Relation::kLess);
  }
  EXPECT_EQ(verdict(open_terms("bh(Multiset)(0)", names), "{y, " + all + "}", "{" + all + ", {y}}"),
            Relation::kLess);
}

TEST(Variables, AnExplanationRestsOnlyOnWhatHolds) {
  std::mt19937_64 random(5);
  for (const std::string dilator :
       {"bh(Sig[a/0, f/2] + 2*Multiset)", "bh(omega^X + bh(X*X))", "kruskal(Seq + X*X)"}) {
    const OpenTerms in = open_terms(dilator + "(1)");
    const Order larger = order(dilator + (dilator[0] == 'b' ? "(3)" : "(antichain[3])"));
    for_pairs(sampled_texts(larger, random, 7), [&](const std::string& s, const std::string& t) {
      const Explanation why =
          must(in.explain(must(in.read(with(s, "x", "y"))), must(in.read(with(t, "x", "y"))), 100));
      EXPECT_EQ(why.steps.at(0).claim == Step::Claim::kNotLessEqual,
                why.relation == Relation::kIncomparable);
      for (const Step& step : why.steps) {
        for (const std::size_t premise : step.premises) {
          EXPECT_TRUE(step.claim == Step::Claim::kNotLessEqual ||
                      why.steps.at(premise).claim != Step::Claim::kNotLessEqual)
              << dilator << ": " << step.left << " ; " << step.right;
        }
      }
    });
  }
}

TEST(Variables, AreNeverTakenForConstants) {
  const OpenTerms in = open_terms("kruskal(AnySig)(0)");
  EXPECT_THAT(error_of(in.read("k(x)")), HasSubstr("double quotes"));
  EXPECT_EQ(verdict(in, "\"k\"(x)", "x"), Relation::kGreater);
  const OpenTerms bare = open_terms("bh(X)(1)");
  EXPECT_EQ(must(bare.print(must(bare.read("th(x)", {Notation::kShort})), Notation::kShort)),
            "th(x)");
}

TEST(Variables, BelongToTheOutermostFixedPoint) {
  const OpenTerms in = open_terms("2*Multiset(bh(Sig[a/0, s/1])(0))");
  EXPECT_EQ(verdict(in, "(0, {x, x, y})", "(0, {y, s(x)})"), Relation::kLess);
  EXPECT_EQ(verdict(in, "(0, {x, y})", "(0, {s(x)})"), Relation::kIncomparable);
  EXPECT_EQ(verdict(in, "(0, {x, y})", "(1, {})"), Relation::kLess);
  EXPECT_THAT(error_of(OpenTerms::of(order("bh(X)(1)*bh(Seq)(0)"), {"x"})), HasSubstr("several"));
}

TEST(Variables, NeedAFixedPointAndDistinctNames) {
  EXPECT_THAT(error_of(OpenTerms::of(order("T0[2](1)"), {"x"})), HasSubstr("bh, kruskal or fix"));
  EXPECT_THAT(error_of(OpenTerms::of(order("bh(Seq)(0)"), {"x", "x"})), HasSubstr("listed twice"));
  EXPECT_THAT(must(OpenTerms::read_variables("x, α, \"x.1\"")), ElementsAre("x", "α", "x.1"));
  EXPECT_THAT(error_of(OpenTerms::read_variables("x, 0")), HasSubstr("the name of a variable"));
}

}  // namespace
}  // namespace dilator::testing
