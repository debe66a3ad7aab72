// Ordinals in the driver's input and output.
#pragma once

#include "command.h"
#include "dilator/ordinal.h"

namespace dilator::driver {

// A line without its comment. Warns if the `#` may have been meant as the natural sum.
Text without_ordinal_comment(const Text& line, const Limits& limits);

Ordinal read_ordinal(const Text& text, const Limits& limits);
void write_ordinal(const Ordinal& ordinal, const Limits& limits, Output& out);

}  // namespace dilator::driver
