// Ordinals in tests: short ways to write them, and seeded random ones.
#pragma once

#include <ostream>
#include <random>

#include "support/library.h"

namespace dilator {

inline std::ostream& operator<<(std::ostream& out, const Ordinal& ordinal) {
  return out << testing::must(ordinal.text());
}

namespace testing {

inline Ordinal ordinal(const std::string& text) { return must(Ordinal::parse(text)); }
inline bool is_limit(const Ordinal& a) { return a != 0 && !a.is_successor(); }

// The properties run on other cases with --gtest_random_seed=N.
inline std::mt19937_64 seeded(std::uint64_t seed) {
  return std::mt19937_64(seed +
                         (1000ULL * static_cast<std::uint64_t>(GTEST_FLAG_GET(random_seed))));
}

// Makes new ordinals below a bound from those that it has.
class OrdinalPool {
 public:
  OrdinalPool(Ordinal bound, std::mt19937_64& random) : bound_(std::move(bound)), random_(random) {
    for (const Ordinal& small : {Ordinal(), Ordinal(1), Ordinal(2), Ordinal::omega()}) offer(small);
  }

  const std::vector<Ordinal>& all() const { return all_; }
  const Ordinal& any() { return all_[random_() % all_.size()]; }

  // Only short ones with small coefficients are kept, so that their terms stay small.
  void offer(const Ordinal& candidate) {
    Limits brief;
    brief.input = 70;
    if (candidate >= bound_ || std::ranges::count(all_, candidate) > 0) return;
    const auto text = candidate.text(Notation::kText, brief);
    const auto digits = [](char a, char b) { return std::isdigit(a) != 0 && std::isdigit(b) != 0; };
    if (text.ok() && std::ranges::adjacent_find(*text, digits) == text->end()) {
      all_.push_back(candidate);
    }
  }

  void grow(int tries) {
    for (; tries > 0 && !all_.empty(); --tries) offer(combination());
  }

 private:
  Ordinal small_or_any() { return random_() % 2 == 0 ? Ordinal(random_() % 3) : any(); }

  Ordinal below(Ordinal a) {
    for (std::uint64_t steps = 1 + (random_() % 3); steps > 0 && is_limit(a); --steps) {
      a = must(fundamental(a, random_() % 4));
    }
    return a;
  }

  Ordinal in_base_big_omega(int height) {
    Ordinal sum = small_or_any();
    for (std::uint64_t terms = random_() % 3; terms > 0 && height > 0; --terms) {
      const Ordinal digit = must(power(Ordinal::big_omega(), in_base_big_omega(height - 1)));
      sum = natural_sum(sum, digit * small_or_any());
    }
    return sum;
  }

  Ordinal combination() {
    const Ordinal a = any();
    const Ordinal b = any();
    switch (random_() % 10) {
      case 0: return a + 1;
      case 1: return a + b;
      case 2: return a * b;
      case 3: return must(power(Ordinal::omega(), a));
      case 4: return must(veblen({small_or_any(), b}));
      case 5: return must(veblen({small_or_any(), small_or_any(), small_or_any()}));
      case 6: return theta(in_base_big_omega(3)).value_or(a);
      case 7: return below(a);
      case 8: return natural_sum(a, b);
      default: return below(bound_);
    }
  }

  Ordinal bound_;
  std::mt19937_64& random_;
  std::vector<Ordinal> all_;
};

}  // namespace testing
}  // namespace dilator
