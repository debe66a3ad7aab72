// The values of bh(L*X)(A), of fix(Y => A + L*Y) and of fix(Y => A + Y*Y). docs/ordinals.md derives
// the formula.
#pragma once

#include "values/values.h"

namespace dilator::detail {

class FixedPoint;

Valuation& values_of_fixed_point(Values& values, FixedPoint& z);

[[noreturn]] void refuse_fixed_point();

}  // namespace dilator::detail
