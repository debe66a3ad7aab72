#include "counting/cardinality.h"

#include <algorithm>

#include "base/error.h"
#include "counting/enumerator.h"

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
    const Cardinality a = of(rule.a);
    if (!a) return std::nullopt;
    if (rule.operation == DILATOR_RULE_SET) return capped(1ULL << std::min(*a, 32U));
    if (rule.operation == DILATOR_RULE_SEQUENCE || rule.operation == DILATOR_RULE_MULTISET)
      return *a == 0 ? Cardinality(1) : std::nullopt;
    const Cardinality b = of(rule.b);
    if (!b) return std::nullopt;
    const std::uint64_t left = *a;
    return capped(rule.operation == DILATOR_RULE_SUM ? left + *b : left * *b);
  }

  const std::vector<Rule>& rules_;
  std::vector<bool> inhabited_;
  absl::flat_hash_map<RuleIndex, Cardinality> known_;
};

Cardinality cardinality_by_listing(Node& node) {
  constexpr std::uint32_t kLargest = 64;
  constexpr std::uint64_t kMostToList = 10'000;
  Enumerator enumerator;
  std::uint64_t total = 0;
  try {
    for (std::uint32_t size = 1; size <= kLargest; ++size) {
      const std::vector<Handle>* level = enumerator.level_within(node, size, kMostToList);
      if (level == nullptr || (size > kLargest / 2 && !level->empty())) return std::nullopt;
      total += level->size();
    }
  } catch (const Error& error) {
    if (!error.is_bad_input()) throw;
    return std::nullopt;  // a size has infinitely many elements
  }
  return capped(total);
}

}  // namespace

std::optional<std::uint32_t> cardinality(Node& node) {
  Grammar grammar;
  const auto rule = grammar.of(node);
  return rule ? Census(grammar.rules).of(*rule) : cardinality_by_listing(node);
}

}  // namespace dilator::detail
