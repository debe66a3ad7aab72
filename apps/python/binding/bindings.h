// The parts of dilator._core. It mirrors the public C++ API, with tuples for its structs; the
// package puts the classes that users see on top.
#pragma once

#include "binding/casters.h"
#include "binding/turn.h"
#include "dilator/dilator.h"

namespace dilator::python {

void bind_registry(py::module_& module);
void bind_orders(py::module_& module);
void bind_ordinals(py::module_& module);

// Returns the objects that it is given, as sorted() does, or None if one of them is no element.
py::object sort_objects(const Order& order, const py::tuple& objects);

// A list with what `make` gives for each entry.
template <class Entries, class Make>
py::list list_of(const Entries& entries, const Make& make) {
  py::list all;
  for (const auto& entry : entries) all.append(make(entry));
  return all;
}

}  // namespace dilator::python
