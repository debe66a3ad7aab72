// From words to a command and its options.
#pragma once

#include "command.h"

namespace dilator::driver {

// Runs the command that the words give, and returns its exit code. Unless the session is in a
// script, it loads the plugins first and reports a failure itself.
int run_words(Session& session, const std::vector<Text>& words);

}  // namespace dilator::driver
