#include "plugin/callback.h"

#include <absl/cleanup/cleanup.h>

#include <algorithm>
#include <array>

#include "binding/turn.h"

namespace dilator::python {
namespace {

// How many calls deep Python code may go, and the C stack that one call may take.
constexpr std::size_t kCalls = 1000;
constexpr std::size_t kCallsPerLevel = 8;
constexpr std::size_t kBytesPerCall = 2048;
constexpr std::size_t kMostCalls = (1U << 30U) / kBytesPerCall;

struct Callback {
  std::uint64_t serial;
  py::handle parameters;
};

constinit thread_local const Callback* current_callback = nullptr;

int with_stack(dilator_call* call, bool linear, std::size_t calls, absl::FunctionRef<int()> body) {
  auto entered = [&] { return sdk::detail::enter(call, linear, body); };
  if (calls == 0) return entered();
  const auto invoke = [](void* function) { return (*static_cast<decltype(entered)*>(function))(); };
  return call->host->deeper(call, calls * kBytesPerCall, invoke, &entered);
}

// Lets this thread go that many calls deeper, until the result is destroyed.
auto allow_calls(std::size_t calls) {
  PyThreadState* state = PyThreadState_Get();
#if PY_VERSION_HEX < 0x030C0000
  const std::array counters = {&state->recursion_remaining};
#else
  const std::array counters = {&state->py_recursion_remaining, &state->c_recursion_remaining};
#endif
  std::array<int, counters.size()> added{};
  for (std::size_t i = 0; i < counters.size(); ++i) {
    added[i] = static_cast<int>(calls) - *counters[i];
    *counters[i] += added[i];
  }
  return absl::Cleanup([counters, added] {
    for (std::size_t i = 0; i < counters.size(); ++i) *counters[i] -= added[i];
  });
}

// Tells the host of an exception. It may be the host's own failure on its way through Python.
int fail_with(dilator_call* call, const py::error_already_set& raised) {
  if (raised.matches(runtime("Unwind"))) return DILATOR_FAILED;
  if (raised.trace()) PyException_SetTraceback(raised.value().ptr(), raised.trace().ptr());
  keep_for_caller(raised);
  return call->host->fail(call, runtime("report_of")(raised.value()).cast<std::string>().c_str());
}

void require_current(std::uint64_t serial) {
  if (current_callback != nullptr && current_callback->serial == serial) return;
  throw_status(absl::InvalidArgumentError(
      "points and their values hold only during the call of a plugin's method that gave them"));
}

struct PointObject {
  PyObject head;
  std::uint64_t serial;  // of the callback that it belongs to
  sdk::Point point;
};

PyTypeObject* point_type = nullptr;

const PointObject& point_in(PyObject* object) { return *reinterpret_cast<PointObject*>(object); }

Py_hash_t hash_point(PyObject* self) { return point_in(self).point.id; }

PyObject* show_point(PyObject* self) {
  return PyUnicode_FromFormat("<point #%u>", point_in(self).point.id);
}

bool are_related(const PointObject& a, const PointObject& b, int operation) {
  const bool same = a.serial == b.serial && a.point == b.point;
  if (operation == Py_EQ || operation == Py_NE) return same == (operation == Py_EQ);
  require_current(a.serial);
  require_current(b.serial);
  if (same) return operation == Py_LE || operation == Py_GE;
  return operation == Py_LT || operation == Py_LE ? a.point <= b.point : b.point <= a.point;
}

PyObject* compare_points(PyObject* self, PyObject* other, int operation) {
  if (Py_TYPE(other) != point_type) Py_RETURN_NOTIMPLEMENTED;
  try {
    try {
      return PyBool_FromLong(are_related(point_in(self), point_in(other), operation) ? 1 : 0);
    } catch (const sdk::detail::Unwind&) {
      PyErr_SetNone(runtime("Unwind").ptr());
    }
  } catch (py::error_already_set& raised) {
    raised.restore();
  }
  return nullptr;
}

std::uint32_t compute_in_host(std::uint64_t serial, std::uint32_t operation, std::uint32_t a,
                              std::uint32_t b) {
  require_current(serial);
  try {
    sdk::detail::ask(&dilator_host::compute, operation, a, b, &a);
  } catch (const sdk::detail::Unwind&) {
    PyErr_SetNone(runtime("Unwind").ptr());
    throw_raised();
  }
  return a;
}

}  // namespace

int enter(dilator_call* call, bool linear, std::size_t levels, absl::FunctionRef<int()> body) {
  return with_stack(call, linear, std::min(levels * kCallsPerLevel, kMostCalls), body);
}

int enter_python(dilator_call* call, bool linear, std::size_t levels, py::handle parameters,
                 absl::FunctionRef<int()> body) {
  const std::size_t calls = std::min(kCalls + (levels * kCallsPerLevel), kMostCalls);
  return with_stack(call, linear, calls, [&] {
    const absl::Cleanup gil = [state = PyGILState_Ensure()] { PyGILState_Release(state); };
    static std::uint64_t last_serial = 0;
    const Callback here{++last_serial, parameters};
    const absl::Cleanup leave = [outer = std::exchange(current_callback, &here)] {
      current_callback = outer;
    };
    const Inside inside;
    const auto allowance = allow_calls(calls);
    try {
      return body();
    } catch (const py::error_already_set& raised) {
      return fail_with(call, raised);
    }
  });
}

void release(py::object& object) {
  PyObject* held = object.release().ptr();
  if (Py_IsInitialized() == 0) return;
  const PyGILState_STATE state = PyGILState_Ensure();
  Py_XDECREF(held);
  PyGILState_Release(state);
}

py::object new_point(dilator_point point) {
  PointObject* object = PyObject_New(PointObject, point_type);
  if (object == nullptr) throw_raised();
  object->serial = current_callback->serial;
  object->point = {point};
  return py::reinterpret_steal<py::object>(&object->head);
}

bool truth_of(const py::object& answer, py::handle method) {
  if (answer.is_none() || answer.is(py::handle(Py_NotImplemented))) {
    runtime("refuse_answer")(method, answer);
  }
  return py::bool_(answer);
}

void bind_callbacks(py::module_& module) {
  static std::array documentation = std::to_array(
      "An element of the order X, in a field of a plugin's element.\n\n"
      "Points have ==, <= and <. In the partial reading, neither of two may be below the other.");
  std::array<PyType_Slot, 5> slots = {{{Py_tp_doc, documentation.data()},
                                       {Py_tp_hash, reinterpret_cast<void*>(hash_point)},
                                       {Py_tp_repr, reinterpret_cast<void*>(show_point)},
                                       {Py_tp_richcompare, reinterpret_cast<void*>(compare_points)},
                                       {0, nullptr}}};
  PyType_Spec spec = {"dilator.Point", sizeof(PointObject), 0,
                      Py_TPFLAGS_DISALLOW_INSTANTIATION | Py_TPFLAGS_IMMUTABLETYPE, slots.data()};
  PyObject* type = PyType_FromSpec(&spec);
  if (type == nullptr) throw_raised();
  point_type = reinterpret_cast<PyTypeObject*>(type);
  module.attr("Point") = py::handle(type);
  module.def("current_call",
             [] { return current_callback != nullptr ? current_callback->serial : 0; });
  module.def("require_call", require_current);
  module.def("compute", compute_in_host);
  module.def("point_numbered", [](std::uint64_t serial, dilator_point number) {
    require_current(serial);
    return new_point(number);
  });
  module.def("number_of_point", [](py::handle point) {
    if (Py_TYPE(point.ptr()) != point_type) throw py::type_error("expected a dilator.Point");
    require_current(point_in(point.ptr()).serial);
    return point_in(point.ptr()).point.id;
  });
  module.def("current_parameters", []() -> py::object {
    if (current_callback == nullptr || !current_callback->parameters) return py::none();
    return py::reinterpret_borrow<py::object>(current_callback->parameters);
  });
}

}  // namespace dilator::python
