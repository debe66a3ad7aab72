#include <random>

#include "ordinals/ordinal.h"
#include "support/library.h"

namespace dilator::testing {
namespace {

using detail::Ordinal;

Ordinal random_ordinal(std::mt19937_64& random, int height) {
  Ordinal total;
  for (std::uint64_t terms = random() % 4; terms > 0 && height > 0; --terms) {
    const Ordinal term = Ordinal::omega_to(random_ordinal(random, height - 1), 1 + (random() % 3));
    total = std::max(total + term, term + total);
  }
  return total;
}

std::string text_of(const Ordinal& ordinal) { return print(ordinal, Notation::kText); }

TEST(OrdinalArithmetic, InputIsNormalised) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"1*w", "w"},
      {"2^(w^2 + w)", "w^(w + 1)"},
      {"1 + ω + 1", "w + 1"},
      {"(w + 1)*(w + 1)", "w^2 + w + 1"},
      {"w^w^w", "w^(w^w)"},
      {"0^0 + 0^w + 1^w", "2"},
      {"(w*2 + 3)^(w + 1)", "w^(w + 1)*2 + w^w*3"},
      {"ω·10^20", "w*100000000000000000000"}};
  for (const auto& [given, normal] : cases)
    EXPECT_EQ(text_of(detail::parse_ordinal(given)), normal);
}

TEST(OrdinalArithmetic, ObeysItsLaws) {
  std::mt19937_64 random(3);
  for (int round = 0; round < 500; ++round) {
    const Ordinal a = random_ordinal(random, 3);
    const Ordinal b = random_ordinal(random, 3);
    const Ordinal c = random_ordinal(random, 2);
    EXPECT_EQ(text_of(a * (b + c)), text_of(a * b + a * c));
    EXPECT_EQ(text_of((a * b) * c), text_of(a * (b * c)));
    EXPECT_EQ(text_of(power(a, b + c)), text_of(power(a, b) * power(a, c)));
    EXPECT_EQ(text_of(power(power(a, b), c)), text_of(power(a, b * c)));
    EXPECT_EQ(text_of((a + b) - a), text_of(b));
    EXPECT_EQ(text_of(detail::parse_ordinal(print(a, Notation::kUnicode))), text_of(a));
    if (b.is_zero()) continue;
    const auto [quotient, remainder] = divide(a, b);
    EXPECT_TRUE(b * quotient + remainder == a && remainder < b);
  }
}

std::vector<std::pair<std::string, std::string>> known_types() {
  return {{"0", "0"},
          {"2*omega + 3", "w*2 + 3"},
          {"omega*2", "w"},
          {"Seq(0)", "1"},
          {"Seq(1)", "w"},
          {"Seq(3)", "w"},
          {"Seq(omega + 1)", "w^w"},
          {"Multiset(omega)", "w^w"},
          {"Sig[a/0, f/2, g/1](omega)", "w^2 + w"},
          {"fix(Y => 1 + 3*Y)", "w^(w^2)"},
          {"fix(Y => 1 + omega*Y)", "w^(w^w)"},
          {"fix(Y => 1 + Y*Y)", "e0"},
          {"fix(Y => 2 + Y*Y)", "e0"},
          {"fix(Y => 2*Y)", "0"},
          {"fix(Y => 1 + (2 + (Y + 2*Y)))", "w^(w^2)"},
          {"let F = 1 + X; bh((1 + F) + X)(omega)", "w^w"},
          {"fix(Y => 1 + (1 + Y*Y))", "e0"},
          {"OT0[3]", "w^(w^(w^(w^w)))"},
          {"T0[1](3)", "w"},
          {"T0[1](omega + 1)", "w^2"},
          {"T0[2](1)", "w^(w^w)"},
          {"T[2](1)", "w^(w^w + 1)"},
          {"bh(bh(X))(2)", "w^(w^w)"},
          {"bh(2*X)(Multiset(omega) + 1)", "w^(w + 2)"},
          {"bh(3 + X + 2*2*X)(omega)", "w^(w^4)"},
          {"bh(omega)(2)", "w"},
          {"fix(Y => Seq(X) + (X + 1)*Y)(omega)", "w^(w^(w + 1))"},
          {"bh((omega + 2)*X)(OT0[2])", "w^(w^(w + 2))"}};
}

TEST(Values, HaveTheKnownTypes) {
  for (const auto& [text, type] : known_types())
    EXPECT_EQ(must(must(Ordinals::of(order(text))).type()), type) << text;
}

TEST(Values, PreserveTheOrderAndAreUndoneByTheInverse) {
  for (const auto& [text, type] : known_types()) {
    if (type == "0") continue;
    const Order in = order(text);
    const Ordinals ordinals = must(Ordinals::of(in));
    std::optional<std::pair<Element, Ordinal>> last;
    for (const Element element : must(in.sort(specimens(in, 7, 40)))) {
      const std::string value = must(ordinals.value(element));
      ASSERT_EQ(must(ordinals.element_at(value)), element) << text << ": " << value;
      ASSERT_TRUE(!last || last->first == element || last->second < detail::parse_ordinal(value))
          << text << ": " << value;
      last.emplace(element, detail::parse_ordinal(value));
    }
  }
}

TEST(Values, EveryOrdinalBelowTheTypeIsOne) {
  std::mt19937_64 random(4);
  for (const auto& [text, type] : known_types()) {
    const Ordinals ordinals = must(Ordinals::of(order(text)));
    for (int round = 0; round < 120; ++round) {
      const Ordinal wanted = random_ordinal(random, 1 + (round % 5));
      const auto element = ordinals.element_at(text_of(wanted));
      if (type != "e0" && wanted >= detail::parse_ordinal(type)) {
        EXPECT_THAT(error_of(element), HasSubstr("the order type is"));
      } else {
        ASSERT_EQ(must(ordinals.value(must(element))), text_of(wanted)) << text;
      }
    }
  }
}

// With Z of type 1 + α: z = 0 gives t + 1, and z = 1 + γ gives β^ω·q + β·(1 + r) for β = ω^(ω^γ)
// and t = β^ω·q + r.
TEST(Values, FollowTheFormulaForOneCollapse) {
  const Order labels = order("omega + 2");
  const Order in = order("fix(Y => 1 + (omega + 2)*Y)");
  const auto value = [](const Order& of, Element element) {
    return detail::parse_ordinal(must(must(Ordinals::of(of)).value(element)));
  };
  for (const Element label : must(labels.enumerate(3))) {
    for (const Element inner : specimens(in, 7)) {
      const Ordinal z = value(labels, label);
      Ordinal expected = value(in, inner) + Ordinal(1);
      if (!z.is_zero()) {
        const Ordinal beta = Ordinal::omega_to(Ordinal::omega_to(z - Ordinal(1)));
        const auto [q, r] = divide(value(in, inner), power(beta, Ordinal::omega()));
        expected = power(beta, Ordinal::omega()) * q + beta * (Ordinal(1) + r);
      }
      EXPECT_EQ(text_of(value(
                    in, read(in, "th(1:(" + show(labels, label) + ", " + show(in, inner) + "))"))),
                text_of(expected));
    }
  }
}

TEST(Values, AreNeverGuessed) {
  for (const char* text : {"T0[3](1)", "bh(Seq)(0)", "bh(X*X)(0) + bh(X*2)(1)", "fix(Y => Y + 1)",
                           "Pairs(3)", "OT[2]", "1 + fix(Y => 1 + Y*Y)"}) {
    EXPECT_TRUE(absl::IsNotFound(Ordinals::of(order(text)).status())) << text;
  }
  EXPECT_THAT(error_of(Ordinals::of(order("antichain[2]"))), HasSubstr("only a linear order"));
}

}  // namespace
}  // namespace dilator::testing
