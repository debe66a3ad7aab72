// Where the rest of the installation is, relative to the running executable.
#pragma once

#include <filesystem>

#include "platform/process.h"

namespace dilator::driver {

inline std::filesystem::path installation_prefix() {
  const auto executable = executable_path();
  return executable ? (executable->parent_path() / DILATOR_PREFIX_FROM_BIN).lexically_normal()
                    : DILATOR_INSTALL_PREFIX;
}

inline std::filesystem::path installed_plugin_folder() {
  return installation_prefix() / DILATOR_PLUGIN_SUBDIR;
}

}  // namespace dilator::driver
