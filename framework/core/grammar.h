// Counting by size without listing, from rules for generating functions.
#pragma once

#include <absl/container/flat_hash_map.h>

#include <memory>
#include <optional>
#include <vector>

#include "core/node.h"

namespace dilator::detail {

// One of DILATOR_RULE_*, with its operands.
struct Rule {
  std::uint32_t operation = DILATOR_RULE_EMPTY;
  std::uint32_t a = 0;
  std::uint32_t b = 0;
};

class Grammar {
 public:
  RuleIndex add(Rule rule) {
    rules.push_back(rule);
    return static_cast<RuleIndex>(rules.size() - 1);
  }
  RuleIndex atoms(std::uint32_t count) { return add({DILATOR_RULE_ATOMS, count}); }

  // A rule with the same counts as another one, which may be unfinished.
  static Rule alias(RuleIndex rule) { return {DILATOR_RULE_SUM, rule, kNothing}; }

  // The rule for a node's elements. A cycle of nodes gives a cycle of rules.
  std::optional<RuleIndex> of(Node& node);

  // The sum or the product of the rules of some nodes.
  std::optional<RuleIndex> combine(std::uint32_t operation, std::span<Node* const> nodes);

  std::vector<Rule> rules = {{DILATOR_RULE_ATOMS, 0}};

 private:
  static constexpr RuleIndex kNothing = 0;

  absl::flat_hash_map<const Node*, std::optional<RuleIndex>> known_;
  std::vector<const Node*> order_;  // the nodes with rules, as they were finished
};

// Takes O(size²) multiplications for each rule, and keeps what it has computed.
class Counter {
 public:
  Counter();
  Counter(const Counter&) = delete;
  Counter& operator=(const Counter&) = delete;
  ~Counter();

  // The numbers of elements of the sizes 1 to `size`, in decimal, or nothing if a part has no
  // rules.
  std::optional<std::vector<std::string>> counts(Node& node, std::uint32_t size);
  // Whether the rules show that there is no element of that size.
  bool excludes(Node& node, std::uint32_t size);
  // Refuses if they show more elements up to that size than may be listed.
  void refuse_long_list(Node& node, std::uint32_t size);

 private:
  class PowerSeries;

  Grammar grammar_;
  std::unique_ptr<PowerSeries> series_;
};

}  // namespace dilator::detail
