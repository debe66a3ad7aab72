// What the size of an element must be, as far as its notation and a list of other elements tell.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>

#include "terms/term.h"

namespace dilator::detail {

// By the usual rule each list, set, symbol and collapse adds 1, and a point its own size. A number
// n adds 1 or n + 1, and the term does not say which.
struct SizeRange {
  std::uint64_t least = 0;
  std::uint64_t most = 0;
};

// For a term from Editor::write(). Over omega the point n has the size n + 1, and otherwise 1.
SizeRange usual_size(const Term& term, bool over_omega);

// A plugin may weigh its symbols in another way, but a size is always the sum of the weights of
// the parts. So each element gives a linear equation for them, and some equations follow from
// others.
class Weights {
 public:
  // Takes the equation for this term, unless it contradicts the earlier ones.
  bool agree(const Term& term, std::uint32_t size);
  // The size, if it follows from the equations.
  std::optional<std::uint64_t> size_of(const Term& term);

 private:
  // The coefficients by unknown, modulo a prime. They add up to the one with the key kSize.
  using Equation = std::map<std::size_t, std::uint64_t>;

  Equation reduced(const Term& term);

  std::map<std::string, std::size_t> unknowns_;
  std::map<std::size_t, Equation> by_first_unknown_;  // whose coefficient is 1
};

}  // namespace dilator::detail
