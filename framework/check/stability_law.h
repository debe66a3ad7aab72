#pragma once

#include "check/fixture.h"

namespace dilator::detail {

// For a name that claims DILATOR_STABLE: what follows from its few cases holds in all of them.
void check_stability(Fixture& fixture, const ExprPtr& name, const ExprPtr& base);

}  // namespace dilator::detail
