#pragma once

namespace dilator::python {

// Calls these around each later fork() of the process, on the thread that forks.
void on_fork(void (*before)(), void (*in_parent)(), void (*in_child)());

}  // namespace dilator::python
