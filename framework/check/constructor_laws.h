#pragma once

#include "check/fixture.h"

namespace dilator::detail {

// Holds what one name declares of its constructors to the plugin's own functions, over one order.
void check_constructors(Fixture& fixture, const ExprPtr& name, const ExprPtr& base);

}  // namespace dilator::detail
