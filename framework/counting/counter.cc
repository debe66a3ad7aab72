#include "counting/counter.h"

#include <deque>

#include "base/error.h"
#include "base/natural.h"
#include "base/work.h"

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
    std::vector<Natural> divisor_sums;  // for multisets and sets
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
    if (operation != DILATOR_RULE_SEQUENCE) return unordered(index, n);
    return at(a, n) + inner_products(a, index, n);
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

  // The Euler transform: n·m(n) = Σ c(k)·m(n - k), where c(k) = Σ ±d·a(d) over the divisors of k.
  Natural unordered(RuleIndex index, std::uint32_t n) {
    const bool repeats = rules_[index].operation == DILATOR_RULE_MULTISET;
    Natural sum = 0;
    for (std::uint32_t d = 1; d <= n; ++d) {
      if (n % d == 0) sum += at(rules_[index].a, d) * d * (repeats || n / d % 2 == 1 ? 1 : -1);
    }
    std::vector<Natural>& sums = series_[index].divisor_sums;
    sums.push_back(std::move(sum));
    Natural total = 0;
    for (std::uint32_t k = 1; k <= n; ++k) total += times(sums[k - 1], at(index, n - k));
    return total / n;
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

void Counter::refuse_long_list(Node& node, std::uint32_t size) {
  const auto rule = grammar_.of(node);
  Natural total = 0;
  for (std::uint32_t n = 0; rule && n < size; ++n) {
    total += series_->at(*rule, n + 1);
    if (total > limits().elements) throw_past_limit("the list", Limit::kElements);
  }
}

}  // namespace dilator::detail
