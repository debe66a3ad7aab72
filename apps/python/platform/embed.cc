// The library through which the driver runs a plugin that is written in Python.
#include <Python.h>
#include <dlfcn.h>

#include <filesystem>
#include <memory>
#include <stdexcept>
#include <string>

#include "dilator/abi.h"

namespace {

using Object = std::unique_ptr<PyObject, decltype(&Py_DecRef)>;

std::string text_of(PyObject* object) {
  const Object text(PyObject_Str(object), Py_DecRef);
  const char* bytes = text ? PyUnicode_AsUTF8(text.get()) : nullptr;
  PyErr_Clear();
  return bytes != nullptr ? bytes : "Python has failed";
}

// Takes the result of a call into Python, or throws its exception's text.
Object checked(PyObject* result) {
  if (result != nullptr) return {result, Py_DecRef};
  PyObject* type = nullptr;
  PyObject* value = nullptr;
  PyObject* traceback = nullptr;
  PyErr_Fetch(&type, &value, &traceback);
  const std::string text = text_of(value != nullptr ? value : type);
  for (PyObject* each : {type, value, traceback}) Py_DecRef(each);
  throw std::runtime_error(text);
}

void require(const PyStatus& status) {
  if (PyStatus_Exception(status) == 0) return;
  throw std::runtime_error(std::string("Python does not start: ") +
                           (status.err_msg != nullptr ? status.err_msg : "it asks to exit"));
}

std::filesystem::path library_of(void (*function)()) {
  Dl_info info{};
  if (dladdr(reinterpret_cast<void*>(function), &info) == 0) {
    throw std::runtime_error("cannot tell which libraries are loaded");
  }
  return info.dli_fname;
}

// The locale, the signals and the C streams stay the driver's.
void start_python() {
  // Extension modules look for Python's functions among the global symbols.
  dlopen(library_of(Py_Finalize).c_str(), RTLD_NOW | RTLD_GLOBAL | RTLD_NOLOAD);
  PyPreConfig early;
  PyPreConfig_InitPythonConfig(&early);
  early.configure_locale = 0;
  early.utf8_mode = 1;
  require(Py_PreInitialize(&early));

  PyConfig config;
  PyConfig_InitPythonConfig(&config);
  config.install_signal_handlers = 0;
  config.configure_c_stdio = 0;
  config.buffered_stdio = 0;
  config.write_bytecode = 0;
  // Or else Python would take the standard library of the first python3 on the PATH.
  require(PyConfig_SetBytesString(&config, &config.program_name, DILATOR_PYTHON_EXECUTABLE));
  const PyStatus status = Py_InitializeFromConfig(&config);
  PyConfig_Clear(&config);
  require(status);
  PyEval_SaveThread();
}

// The package is beside this library in an installation, and around it in a wheel.
std::filesystem::path folder_of_package() {
  std::filesystem::path folder = absolute(library_of(start_python)).parent_path();
  while (!exists(folder / "dilator" / "__init__.py")) {
    if (folder == folder.parent_path()) throw std::runtime_error("the package dilator is missing");
    folder = folder.parent_path();
  }
  return folder;
}

const dilator_plugin* load(const char* file) {
  if (Py_IsInitialized() == 0) start_python();
  PyGILState_STATE state = PyGILState_Ensure();
  const std::unique_ptr<PyGILState_STATE, void (*)(PyGILState_STATE*)> release(
      &state, [](PyGILState_STATE* held) { PyGILState_Release(*held); });

  const Object folder = checked(PyUnicode_DecodeFSDefault(folder_of_package().c_str()));
  PyObject* path = PySys_GetObject("path");
  if (PySequence_Contains(path, folder.get()) == 0) PyList_Insert(path, 0, folder.get());
  const Object module = checked(PyImport_ImportModule("dilator._files"));
  Object tables = checked(PyObject_CallMethod(module.get(), "tables_for_driver", "y", file));
  // The tables live until the process ends.
  return static_cast<dilator_plugin*>(PyCapsule_GetPointer(tables.release(), nullptr));
}

}  // namespace

// Runs the file and returns what it defines. Otherwise it returns null, with a text in `error` that
// holds until the next call.
extern "C" DILATOR_EXPORT const dilator_plugin* dilator_python_load(const char* file,
                                                                    const char** error) {
  static auto& message = *new std::string;
  try {
    return load(file);
  } catch (const std::exception& thrown) {
    message = thrown.what();
    *error = message.c_str();
    return nullptr;
  }
}
