// Ctrl-C. Until it is forgotten, it makes any system call that waits fail with EINTR.
#pragma once

namespace dilator::driver {

inline constexpr int kInterrupted = 130;  // the exit status

// Also makes a failed write an error and no signal.
void install_signal_handlers();

bool is_interrupted();
void forget_interrupt();

}  // namespace dilator::driver
