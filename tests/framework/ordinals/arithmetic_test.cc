#include "ordinals/arithmetic.h"

#include <thread>
#include <unordered_set>

#include "support/ordinals.h"

namespace dilator::testing {
namespace {

std::vector<Ordinal> random_ordinals(std::mt19937_64& random,
                                     const char* bound = "theta(e(W + 1))") {
  OrdinalPool pool(ordinal(bound), random);
  pool.grow(250);
  return pool.all();
}

Ordinal raised(const Ordinal& a, const Ordinal& b) { return must(power(a, b)); }

TEST(OrdinalArithmetic, ObeysItsLaws) {
  auto random = seeded(3);
  for (const char* bound : {"w^w^3", "e1", "theta(e(W + 1))"}) {
    const std::vector<Ordinal> all = random_ordinals(random, bound);
    for (int round = 0; round < 150; ++round) {
      const Ordinal& a = all[random() % all.size()];
      const Ordinal& b = all[random() % all.size()];
      const Ordinal& c = all[random() % all.size()];
      EXPECT_EQ((a + b) + c, a + (b + c));
      EXPECT_EQ((a * b) * c, a * (b * c));
      EXPECT_EQ(a * (b + c), (a * b) + (a * c));
      EXPECT_EQ(raised(a, b + c), raised(a, b) * raised(a, c));
      EXPECT_EQ(raised(raised(a, b), c), raised(a, b * c));
      EXPECT_EQ(b < c, a + b < a + c);
      EXPECT_EQ(natural_sum(a, b), natural_sum(b, a));
      EXPECT_EQ(natural_product(natural_product(a, b), c),
                natural_product(a, natural_product(c, b)));
      EXPECT_EQ(natural_product(a, natural_sum(b, c)),
                natural_sum(natural_product(a, b), natural_product(a, c)));
      EXPECT_GE(natural_product(a, b), a * b);
    }
  }
}

TEST(OrdinalArithmetic, DifferenceQuotientAndLogarithmUndoIt) {
  auto random = seeded(4);
  const std::vector<Ordinal> all = random_ordinals(random, "e1");
  const auto any = [&] { return detail::parse_ordinal(must(all[random() % all.size()].text())); };
  for (int round = 0; round < 300; ++round) {
    const detail::Ordinal a = any();
    const detail::Ordinal b = any();
    EXPECT_TRUE((a + b) - a == b);
    if (b <= detail::Ordinal::one() || a.is_zero()) continue;
    const auto [quotient, remainder] = divide(a, b);
    EXPECT_TRUE(b * quotient + remainder == a && remainder < b);
    const detail::Ordinal exponent = logarithm(a, b);
    EXPECT_TRUE(power(b, exponent) <= a && a < power(b, exponent) * b);
  }
}

// The usual rule for comparing two values, which does not go through ϑ.
TEST(VeblenFunctions, CompareByTheirArguments) {
  auto random = seeded(5);
  OrdinalPool pool(ordinal("theta(W^w)"), random);
  pool.grow(40);
  for (int round = 0; round < 1500; ++round) {
    std::vector<Ordinal> a;
    std::vector<Ordinal> b;
    for (std::uint64_t arity = 2 + (random() % 3); arity > 0; --arity) {
      a.push_back(random() % 2 == 0 ? Ordinal() : pool.any());
      b.push_back(random() % 2 == 0 ? a.back() : pool.any());
    }
    if (b < a) std::swap(a, b);
    if (a == b) continue;
    const Ordinal left = must(veblen(a));
    const Ordinal right = must(veblen(b));
    const auto first = std::ranges::mismatch(a, b).in1;
    const auto is_lower = [&](const Ordinal& argument) { return argument < right; };
    ASSERT_EQ(left < right, std::all_of(first + 1, a.end(), is_lower)) << left << " ; " << right;
    if (round % 40 == 0) pool.offer(left);
  }
}

TEST(FundamentalSequences, FollowTheStatedRules) {
  const std::vector<std::pair<std::string, std::string>> second_members = {
      {"w", "2"},
      {"w^3*2", "w^3 + w^2*2"},
      {"w^w^w", "w^w^2"},
      {"e0", "w"},
      {"e1", "w^w^(e0 + 1)"},
      {"e(w)", "e2"},
      {"phi(2, 0)", "e(e0)"},
      {"phi(w, 1)", "phi(2, phi(w, 0) + 1)"},
      {"Gamma0", "e0"},
      {"theta(W^w)", "phi(1, 0, 0, 0)"},
      {"theta(e(W + 1))", "theta(W^W)"}};
  for (const auto& [limit, member] : second_members) {
    EXPECT_EQ(must(fundamental(ordinal(limit), 2)), ordinal(member)) << limit;
  }
  EXPECT_THAT(error_of(fundamental(0, 1)), HasSubstr("this is 0"));
  EXPECT_THAT(error_of(fundamental(ordinal("e0 + 1"), 1)), HasSubstr("a successor"));
}

TEST(FundamentalSequences, RiseAndPassEverySmallerOrdinal) {
  constexpr std::uint64_t kMembers = 16;  // above the coefficients and depths of the pool
  auto random = seeded(6);
  std::vector<Ordinal> all = random_ordinals(random);
  all.push_back(ordinal("theta(e(W + 1))"));
  std::ranges::sort(all);
  for (std::size_t i = 1; i < all.size(); ++i) {
    if (!is_limit(all[i])) continue;
    for (std::uint64_t n = 0; n < 3; ++n) {
      EXPECT_LT(must(fundamental(all[i], n)), must(fundamental(all[i], n + 1))) << all[i];
    }
    const Ordinal far = must(fundamental(all[i], kMembers));
    EXPECT_LT(far, all[i]);
    EXPECT_GT(far, all[i - 1]) << all[i];
  }
}

TEST(OrdinalValues, HashAsTheyCompareAndShowTheirTerms) {
  const std::unordered_set<Ordinal> distinct = {Ordinal::omega(), ordinal("1 + w"), ordinal("2^w"),
                                                Ordinal(),        ordinal("0*w"),   7};
  EXPECT_EQ(distinct.size(), 3U);
  using Terms = std::vector<std::pair<Ordinal, Ordinal>>;
  EXPECT_EQ(ordinal("e0*3 + 10^30").terms(), (Terms{{ordinal("e0"), 3}, {0, ordinal("10^30")}}));
  EXPECT_EQ(must(theta(raised(Ordinal::big_omega(), 2))), must(veblen({1, 0, 0})));
  EXPECT_THAT(error_of(veblen({Ordinal::big_omega()})), HasSubstr("only in the argument"));
  EXPECT_EQ(limit_of(power(2, ordinal("10^30")).status()), Limit::kWork);
}

TEST(Threads, ShareOrdinals) {
  const auto work = [] {
    for (int round = 0; round < 200; ++round) EXPECT_LT(ordinal("e0 + w^3"), ordinal("e0*2") + 1);
  };
  const std::jthread other(work);
  work();
}

}  // namespace
}  // namespace dilator::testing
