// Counting by size, for an author who overrides `count`.
#pragma once

#include <vector>

#include "dilator/sdk/call.h"

namespace dilator::sdk {

// Builds descriptions of objects with sizes, from which the host computes their numbers.
class Rules {
 public:
  enum class Rule : std::uint32_t {};

  // One object of size 0; `count` objects of size 1; the points.
  Rule empty() { return add(DILATOR_RULE_EMPTY); }
  Rule atoms(std::uint32_t count = 1) { return add(DILATOR_RULE_ATOMS, Rule{count}); }
  Rule points() { return add(DILATOR_RULE_POINTS); }

  Rule sum(Rule a, Rule b) { return add(DILATOR_RULE_SUM, a, b); }
  Rule product(Rule a, Rule b) { return add(DILATOR_RULE_PRODUCT, a, b); }
  Rule sequence(Rule a) { return add(DILATOR_RULE_SEQUENCE, a); }
  Rule multiset(Rule a) { return add(DILATOR_RULE_MULTISET, a); }
  Rule set(Rule a) { return add(DILATOR_RULE_SET, a); }

  // For recursion: a rule that may be used before define() says what it is.
  Rule declare() { return atoms(0); }
  void define(Rule declared, Rule meaning) {
    const std::size_t at = 3 * static_cast<std::size_t>(declared);
    const auto nothing = static_cast<std::uint32_t>(atoms(0));
    words_[at] = DILATOR_RULE_SUM;
    words_[at + 1] = static_cast<std::uint32_t>(meaning);
    words_[at + 2] = nothing;
  }

  const std::vector<std::uint32_t>& words() const { return words_; }

 private:
  Rule add(std::uint32_t operation, Rule a = {}, Rule b = {}) {
    words_.insert(words_.end(),
                  {operation, static_cast<std::uint32_t>(a), static_cast<std::uint32_t>(b)});
    return Rule{static_cast<std::uint32_t>((words_.size() / 3) - 1)};
  }

  std::vector<std::uint32_t> words_;
};

using Rule = Rules::Rule;

}  // namespace dilator::sdk
