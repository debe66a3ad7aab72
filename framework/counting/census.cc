#include "counting/census.h"

#include <algorithm>

namespace dilator::detail {
namespace {

using Cardinality = std::optional<std::uint32_t>;

std::uint32_t capped(std::uint64_t number) {
  return static_cast<std::uint32_t>(std::min<std::uint64_t>(number, UINT32_MAX));
}

// The least solution, since an object is built in finitely many steps.
std::vector<bool> inhabited_rules(const std::vector<Rule>& rules) {
  std::vector<std::vector<RuleIndex>> users(rules.size());
  std::vector<RuleIndex> pending;
  for (RuleIndex index = 0; index < rules.size(); ++index) {
    const auto [operation, a, b] = rules[index];
    if (operation == DILATOR_RULE_SUM || operation == DILATOR_RULE_PRODUCT) {
      users[a].push_back(index);
      users[b].push_back(index);
    } else if (operation != DILATOR_RULE_ATOMS || a > 0) {
      pending.push_back(index);
    }
  }
  std::vector<bool> inhabited(rules.size());
  while (!pending.empty()) {
    const RuleIndex index = pending.back();
    pending.pop_back();
    if (inhabited[index]) continue;
    inhabited[index] = true;
    for (const RuleIndex user : users[index]) {
      const auto [operation, a, b] = rules[user];
      if (operation == DILATOR_RULE_SUM || (inhabited[a] && inhabited[b])) pending.push_back(user);
    }
  }
  return inhabited;
}

class Census {
 public:
  explicit Census(const std::vector<Rule>& rules)
      : rules_(rules), inhabited_(inhabited_rules(rules)) {}

  // A rule in progress counts as infinite: each cycle of inhabited rules adds to the size.
  Cardinality of(RuleIndex index) {
    if (!inhabited_[index]) return 0;
    const auto [entry, is_new] = known_.try_emplace(index);
    if (!is_new) return entry->second;
    const Cardinality result = deeper([&] { return compute(rules_[index]); });
    return known_[index] = result;
  }

 private:
  Cardinality compute(const Rule& rule) {
    if (rule.operation == DILATOR_RULE_EMPTY) return 1;
    if (rule.operation == DILATOR_RULE_ATOMS) return rule.a;
    if (rule.operation == kRulePower && !inhabited_[rule.b]) return 1;
    const Cardinality a = of(rule.a);
    if (!a) return std::nullopt;
    if (rule.operation == kRulePower && *a == 1) return 1;
    if (rule.operation == DILATOR_RULE_SET) return capped(1ULL << std::min(*a, 32U));
    if (rule.operation == DILATOR_RULE_SEQUENCE || rule.operation == DILATOR_RULE_MULTISET)
      return *a == 0 ? Cardinality(1) : std::nullopt;
    const Cardinality b = of(rule.b);
    if (!b) return std::nullopt;
    const std::uint64_t left = *a;
    if (rule.operation == kRulePower) {
      std::uint32_t total = 1;
      for (std::uint32_t i = 0; i < *b && total < UINT32_MAX; ++i) total = capped(left * total);
      return total;
    }
    return capped(rule.operation == DILATOR_RULE_SUM ? left + *b : left * *b);
  }

  const std::vector<Rule>& rules_;
  std::vector<bool> inhabited_;
  absl::flat_hash_map<RuleIndex, Cardinality> known_;
};

}  // namespace

std::optional<std::uint32_t> census(const std::vector<Rule>& rules, RuleIndex rule) {
  return Census(rules).of(rule);
}

}  // namespace dilator::detail
