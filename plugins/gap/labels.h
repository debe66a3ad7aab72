// Labels below n, and how the towers G[n] write them.
#pragma once

#include <dilator/sdk.h>

#include <vector>

namespace gap {

using namespace dilator::sdk;

class Labels {
 public:
  explicit Labels(Parameters parameters) : count_(parameters.number()) {}

 protected:
  std::uint32_t labels() const { return count_; }

  Number label_of(const Term& term) const {
    if (term.number() >= count_) term.reject("a label must be below " + std::to_string(count_));
    return static_cast<Number>(term.number());
  }

  // G[n+1] = G[n](kruskal(...)) puts a new lowest level under the others. So the label i is a
  // collapse inside n - 1 - i leaves, and the point of X is inside n of them.
  static Term inside_leaves(std::uint64_t leaves, Term term) {
    while (leaves-- > 0) term = Term::leaf(term);
    return term;
  }
  Term labelled(std::uint64_t label, const Term& sigma) const {
    return inside_leaves(count_ - 1 - label, Term::collapse(false, sigma));
  }
  // Takes the leaves off the term, and returns the label that they stand for.
  Number take_label(Term& term) const {
    Number label = count_ - 1;
    for (; term.is(DILATOR_TERM_LEAF); term = term[0]) --label;
    return label;
  }

  std::string tower(const char* body, int argument) const {
    return std::string("let G[0] = X; let G[n+1] = G[n](kruskal(") + body + ")); G[" +
           std::to_string(count_) + "](" + std::to_string(argument) + ")";
  }

 private:
  std::uint32_t count_;
};

}  // namespace gap
