// The trace of a dilator: the elements of each D(n) that use all n points.
#pragma once

#include <cstdint>
#include <vector>

#include "dilator/registry.h"

namespace dilator {

struct TracePart {
  std::uint32_t points = 0;
  Order order;                    // D(points)
  std::vector<Element> elements;  // ascending if that is linear
};

// The parts that have elements up to the size, by their numbers of points.
absl::StatusOr<std::vector<TracePart>> trace(const Expression& dilator, std::uint32_t size);

}  // namespace dilator
