// Ctrl-C. Until it is forgotten, it makes any system call that waits fail with EINTR.
#pragma once

#include <cerrno>
#include <string_view>

namespace dilator::driver {

void install_signal_handlers();

bool is_interrupted();
void stop_if_interrupted();
void forget_interrupt();

// For a system call that has failed. Throws "cannot VERB OBJECT: CAUSE", unless Ctrl-C is the
// cause.
[[noreturn]] void cannot(std::string_view verb, std::string_view object, int error = errno);

}  // namespace dilator::driver
