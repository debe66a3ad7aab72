#include "counting/counter.h"

#include <deque>

#include "base/error.h"
#include "base/work.h"
#include "counting/census.h"

namespace dilator::detail {

// Computes each coefficient when it is first asked for, so a rule may refer to smaller sizes of
// itself.
class Counter::PowerSeries {
 public:
  explicit PowerSeries(const std::vector<Rule>& rules) : rules_(rules) {}

  const Natural& at(RuleIndex rule, std::uint32_t size) {
    if (rule >= series_.size()) series_.resize(rules_.size());
    Series& series = series_[rule];
    while (series.coefficients.size() <= size) {
      const auto next = static_cast<std::uint32_t>(series.coefficients.size());
      if (std::exchange(series.busy, true)) {
        if (next == 0) return zero_;
        throw_plugin_fault("a plugin",
                           "has counting rules with a cycle that adds nothing to the size");
      }
      Natural value = deeper([&] { return compute(rule, next); });
      spend(kStepsPerCoefficient + value.backend().size());
      if (value != 0) series.nonzero.push_back(next);
      series.coefficients.push_back(std::move(value));
      series.busy = false;
    }
    return series.coefficients[size];
  }

 private:
  // About the bytes that a coefficient takes, so that the work limit bounds the memory too.
  static constexpr std::uint64_t kStepsPerCoefficient = 32;

  struct Series {
    std::deque<Natural> coefficients;
    std::vector<std::uint32_t> nonzero;
    // For multisets, sets and powers: the coefficients of t·(log f)', from t on.
    std::vector<Natural> logarithmic;
    // For powers: at [n][m], the ways to choose m digits whose sizes add up to n.
    std::vector<std::vector<Natural>> digits;
    bool busy = false;
  };

  Natural compute(RuleIndex index, std::uint32_t n) {
    const auto [operation, a, b] = rules_[index];
    switch (operation) {
      case DILATOR_RULE_EMPTY: return n == 0 ? 1 : 0;
      case DILATOR_RULE_ATOMS: return n == 1 ? a : 0;
      case DILATOR_RULE_SUM: return at(a, n) + at(b, n);
      case DILATOR_RULE_PRODUCT: return product(a, b, n);
      default: break;
    }
    if (n == 0) return 1;
    if (at(a, 0) != 0)
      throw_plugin_fault("a plugin", "has a counting rule that repeats an object of size 0");
    if (operation == DILATOR_RULE_SEQUENCE) return at(a, n) + inner_products(a, index, n);
    return exponentiate(index, operation == kRulePower ? power(index, n) : unordered(index, n));
  }

  // Asks for size n of one factor only if the other has something of size 0.
  Natural product(RuleIndex a, RuleIndex b, std::uint32_t n) {
    Natural total = at(a, 0) != 0 ? times(at(a, 0), at(b, n)) : 0;
    if (n == 0) return total;
    if (at(b, 0) != 0) total += times(at(a, n), at(b, 0));
    return total + inner_products(a, b, n);
  }

  Natural inner_products(RuleIndex a, RuleIndex b, std::uint32_t n) {
    at(a, n - 1);
    at(b, n - 1);
    if (series_[a].nonzero.size() > series_[b].nonzero.size()) std::swap(a, b);
    Natural total = 0;
    for (const std::uint32_t i : series_[a].nonzero) {
      if (i > 0 && i < n) total += times(at(a, i), at(b, n - i));
    }
    return total;
  }

  // Gives the next f(n) from the next c(n), by n·f(n) = Σ c(k)·f(n - k).
  Natural exponentiate(RuleIndex index, Natural next) {
    std::vector<Natural>& c = series_[index].logarithmic;
    c.push_back(std::move(next));
    const auto n = static_cast<std::uint32_t>(c.size());
    Natural total = 0;
    for (std::uint32_t k = 1; k <= n; ++k) total += times(c[k - 1], at(index, n - k));
    return total / n;
  }

  // The Euler transform: c(n) = Σ ±d·a(d) over the divisors of n.
  Natural unordered(RuleIndex index, std::uint32_t n) {
    const bool repeats = rules_[index].operation == DILATOR_RULE_MULTISET;
    Natural sum = 0;
    for (std::uint32_t d = 1; d <= n; ++d) {
      if (n % d == 0) sum += at(rules_[index].a, d) * d * (repeats || n / d % 2 == 1 ? 1 : -1);
    }
    return sum;
  }

  // With the digits N = a - t, f is the product of (1 + t^k·N)^b(k). So log f is the sum of
  // ±N^m·b(t^m)/m.
  Natural power(RuleIndex index, std::uint32_t n) {
    const auto [operation, a, b] = rules_[index];
    std::vector<Natural> row(n);
    std::vector<std::vector<Natural>>& digits = series_[index].digits;
    if (n == 1) row[0] = 1;
    spend(kStepsPerCoefficient * n);
    for (std::uint32_t first = 1; first < n; ++first) {
      const Natural ways = at(a, first) - (first == 1 ? 1 : 0);
      for (std::uint32_t m = 1; ways != 0 && m + first <= n; ++m) {
        row[m] += times(ways, digits[n - 1 - first][m - 1]);
      }
    }
    digits.push_back(std::move(row));
    Natural sum = 0;
    for (std::uint32_t m = 1; 2 * m <= n; ++m) {
      Natural ways = 0;
      for (std::uint32_t k = 1; (k + 1) * m <= n; ++k)
        ways += times(at(b, k), digits[n - (k * m)][m]);
      sum += ways * n / m * (m % 2 == 1 ? 1 : -1);
    }
    return sum;
  }

  const std::vector<Rule>& rules_;
  std::deque<Series> series_;
  Natural zero_;
};

Counter::Counter() : series_(std::make_unique<PowerSeries>(grammar_.rules)) {}

Counter::~Counter() = default;

std::optional<std::vector<std::string>> Counter::counts(Node& node, std::uint32_t size) {
  const auto rule = grammar_.of(node);
  if (!rule) return std::nullopt;
  std::vector<std::string> all;
  for (std::uint32_t n = 1; all.size() < size; ++n) all.push_back(digits_of(series_->at(*rule, n)));
  return all;
}

bool Counter::excludes(Node& node, std::uint32_t size) {
  const auto rule = grammar_.of(node);
  return rule && series_->at(*rule, size) == 0;
}

std::optional<Natural> Counter::total(Node& node, std::uint32_t size) {
  const auto rule = grammar_.of(node);
  if (!rule) return std::nullopt;
  Natural sum = 0;
  for (std::uint32_t n = 0; n < size; ++n) sum += series_->at(*rule, n + 1);
  return sum;
}

std::uint32_t Counter::size_to_list(Node& node, std::uint32_t size) {
  const auto rule = grammar_.of(node);
  if (!rule) return size;
  const std::optional<std::uint32_t> all = census(grammar_.rules, *rule);
  Natural sum = 0;
  for (std::uint32_t n = 0; n < size; ++n) {
    if (all && *all < UINT32_MAX && sum == *all) return n;
    sum += series_->at(*rule, n + 1);
    if (sum > limits().elements) throw_past_limit("the list", Limit::kElements);
  }
  return size;
}

}  // namespace dilator::detail
