// What stands in the brackets of Name[…]: numbers, symbols, inequalities, or an ordinal.
#pragma once

#include "language/definitions.h"
#include "language/places.h"
#include "language/readings.h"
#include "plugin/catalog.h"

namespace dilator::detail {

class Brackets : private Places {
 public:
  // `numbers` has the variables of the patterns in scope.
  Brackets(const Places& places, const Numbers& numbers) : Places(places), numbers_(numbers) {}

  // Each takes a name with its brackets: of a definition, of a plugin, `ord`, and `poset` or
  // `antichain`.
  std::vector<std::uint64_t> numbers(const Syntax& syntax) const;
  std::vector<Parameter> parameters(const Syntax& syntax) const;
  Readings ordinals(const Syntax& syntax) const;
  Readings poset(const Syntax& syntax) const;

  // A number, as the length of a chain.
  std::uint32_t length(const Syntax& syntax) const;

 private:
  const std::vector<const Syntax*>& entries(const Syntax& syntax) const;
  std::uint32_t parameter(const Syntax& syntax) const;
  std::uint64_t value(const Syntax& syntax) const;

  const Numbers& numbers_;
};

}  // namespace dilator::detail
