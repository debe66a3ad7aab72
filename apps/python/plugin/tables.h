// The tables of the C ABI for plugins that are written in Python.
#pragma once

#include "plugin/callback.h"

namespace dilator::python {

// The `context` of a table is its dilator._definition.Definition, or its dilator._bridges.Bridge.
dilator_reading reading_of(py::handle definition, bool linear);
dilator_bridge bridge_of(py::handle bridge, const char* name);

// Calls a method of a table's context with the entries of Name[...]. A dilator.Error that it
// raises refuses them.
py::object call_with_parameters(void* context, const char* method, sdk::Parameters parameters);

// A capsule that holds a dilator_plugin for the definitions, and keeps them alive.
py::capsule plugin_of(const std::string& name, const py::tuple& definitions);

}  // namespace dilator::python
