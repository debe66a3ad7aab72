// The characters beyond ASCII that input may use.
#pragma once

#include "dilator/text.h"

namespace dilator::detail {

using dilator::Character;
using dilator::first_character;
using dilator::is_space;
using dilator::plain_character;

}  // namespace dilator::detail
