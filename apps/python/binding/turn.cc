#include "binding/turn.h"

#include <pybind11/stl.h>

#include <chrono>
#include <mutex>
#include <optional>

#include "platform/forks.h"

namespace dilator::python {
namespace {

// The GIL guards all but the mutex, which is held for the length of a turn.
struct Turns {
  std::timed_mutex mutex;
  unsigned long owner = 0;   // the thread whose turn it is
  unsigned long closer = 0;  // the thread that ends the interpreter
  bool has_shown_progress = false;
  std::optional<py::error_already_set> kept;
};

Turns& turns() {
  static auto& all = *new Turns;
  return all;
}

constinit thread_local int calls_inside = 0;
constinit thread_local bool library_may_fork = false;

// Waits without the GIL. Python may end a daemon thread as it takes the GIL back, by unwinding its
// stack, so that must not happen in a destructor.
bool lock_within(std::chrono::milliseconds time) {
  PyThreadState* state = PyEval_SaveThread();
  const bool locked = turns().mutex.try_lock_for(time);
  PyEval_RestoreThread(state);
  return locked;
}

void refuse_if_closed() {
  if (turns().closer == 0 || turns().closer == PyThread_get_thread_ident()) return;
  PyErr_SetNone(PyExc_SystemExit);
  throw_raised();
}

bool proceed(std::uint64_t steps) {
  try {
    refuse_if_closed();
    if (PyErr_CheckSignals() != 0) throw_raised();
    if (turns().owner != PyThread_get_thread_ident()) return true;
    turns().has_shown_progress = true;
    runtime("advance")(steps);
    return true;
  } catch (const py::error_already_set& raised) {
    keep_for_caller(raised);
    return false;
  }
}

}  // namespace

py::object runtime(const char* name) { return py::module_::import("dilator._runtime").attr(name); }

void throw_raised() { throw py::error_already_set(); }

void throw_status(const absl::Status& status) {
  const auto place = place_of(status);
  const auto limit = limit_of(status);
  const py::object error = runtime("error_of")(
      absl::StatusCodeToString(status.code()),
      py::bytes(status.message().data(), status.message().size()),
      place ? py::object(py::make_tuple(place->offset, place->length)) : py::none(),
      limit ? name_of(*limit) : "");
  PyErr_SetObject(py::type::handle_of(error).ptr(), error.ptr());
  throw_raised();
}

Limits& session_limits() {
  static auto& limits = *new Limits{.proceed = proceed};
  return limits;
}

void keep_for_caller(const py::error_already_set& raised) {
  if (turns().owner != 0 && !turns().kept) turns().kept = raised;
}

void close_to_other_threads() {
  turns().closer = PyThread_get_thread_ident();
  if (turns().owner == 0 || turns().owner == turns().closer) return;
  PyThreadState_SetAsyncExc(turns().owner, PyExc_SystemExit);
  if (lock_within(std::chrono::seconds(2))) turns().mutex.unlock();
}

// Python prepares for its own forks, but must be told of those that the checker makes.
void watch_forks() {
  on_fork([] { library_may_fork ? PyOS_BeforeFork() : void(); },
          [] { library_may_fork ? PyOS_AfterFork_Parent() : void(); },
          [] {
            // A thread whose turn it was does not exist here.
            if (calls_inside == 0) new (&turns()) Turns;
            if (std::exchange(library_may_fork, false)) PyOS_AfterFork_Child();
          });
}

Inside::Inside() { ++calls_inside; }
Inside::~Inside() { --calls_inside; }

Turn::Turn(Work work) : outermost_(calls_inside == 0) {
  if (!outermost_) {
    if (work == Work::kOnValues) return;
    throw_status(absl::InvalidArgumentError(
        "orders cannot be used inside a plugin's method or a report of progress"));
  }
  if (!turns().mutex.try_lock()) {
    while (!lock_within(std::chrono::milliseconds(50))) {
      refuse_if_closed();
      if (PyErr_CheckSignals() != 0) throw_raised();
    }
  }
  std::unique_lock lock(turns().mutex, std::adopt_lock);
  refuse_if_closed();
  lock.release();
  ++calls_inside;
  turns().owner = PyThread_get_thread_ident();
  library_may_fork = work == Work::kInProcesses;
}

Turn::~Turn() {
  if (!outermost_) return;
  library_may_fork = false;
  turns().owner = 0;
  --calls_inside;
  turns().mutex.unlock();
}

void Turn::finish(const absl::Status& status) const {
  const std::optional<py::error_already_set> kept = std::exchange(turns().kept, std::nullopt);
  if (outermost_ && std::exchange(turns().has_shown_progress, false)) runtime("finish")();
  if (status.ok()) return;
  if (kept) throw py::error_already_set(*kept);
  // Ctrl-C may have ended a process of the checker before this one has heard it.
  if (PyErr_CheckSignals() != 0) throw_raised();
  throw_status(status);
}

}  // namespace dilator::python
