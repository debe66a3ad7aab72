#include "platform/forks.h"

#include <pthread.h>

#include <new>

namespace dilator::python {

void on_fork(void (*before)(), void (*in_parent)(), void (*in_child)()) {
  if (pthread_atfork(before, in_parent, in_child) != 0) throw std::bad_alloc();
}

}  // namespace dilator::python
