// Calls from Python into the library. Orders that are made from each other share their state, so
// the threads of the interpreter take turns for all of them at once.
#pragma once

#include <absl/status/statusor.h>
#include <pybind11/pybind11.h>

#include <type_traits>
#include <utility>

#include "dilator/basics.h"

namespace dilator::python {

namespace py = pybind11;

// A function or a class of the module dilator._runtime.
py::object runtime(const char* name);

// Throws the exception that Python has raised already.
[[noreturn]] void throw_raised();
[[noreturn]] void throw_status(const absl::Status& status);

// The limits for what is made from now on. Their `proceed` shows progress and hears Ctrl-C.
Limits& session_limits();

// Keeps an exception from a plugin for the call in progress, which raises it in place of its
// status.
void keep_for_caller(const py::error_already_set& raised);

// Before the interpreter ends: stops the calls of other threads, and lets them begin no more.
void close_to_other_threads();
void watch_forks();

// While it lives, Python code on this thread runs inside a call of some host.
class Inside {
 public:
  Inside();
  Inside(const Inside&) = delete;
  Inside& operator=(const Inside&) = delete;
  ~Inside();
};

enum class Work : std::uint8_t {
  kOnOrders,
  kOnValues,  // touches no order, and so may be done inside another call
  kInProcesses,
};

// The GIL stays held, and Python code in a plugin or a report of progress lets other threads run.
class Turn {
 public:
  explicit Turn(Work work);
  Turn(const Turn&) = delete;
  Turn& operator=(const Turn&) = delete;
  ~Turn();

  // Throws unless the status is OK.
  void finish(const absl::Status& status) const;

 private:
  bool outermost_;
};

// Runs a function that returns a Status or a StatusOr, and gives its value or throws.
template <class Body>
auto run(const Body& body, Work work = Work::kOnOrders) {
  Turn turn(work);
  auto result = body();
  if constexpr (std::is_same_v<decltype(result), absl::Status>) {
    turn.finish(result);
  } else {
    turn.finish(result.status());
    return *std::move(result);
  }
}

// The same function, made to pass through run().
template <class Result, class... Arguments>
auto in_turn(Result (*function)(Arguments...), Work work = Work::kOnOrders) {
  return [=](Arguments... given) { return run([&] { return function(given...); }, work); };
}

template <class Result, class Self, class... Arguments>
auto in_turn(Result (Self::*member)(Arguments...) const, Work work = Work::kOnOrders) {
  return [=](const Self& self, Arguments... given) {
    return run([&] { return (self.*member)(given...); }, work);
  };
}

template <class Result, class Self, class... Arguments>
auto in_turn(Result (Self::*member)(Arguments...)) {
  return
      [=](Self& self, Arguments... given) { return run([&] { return (self.*member)(given...); }); };
}

}  // namespace dilator::python
