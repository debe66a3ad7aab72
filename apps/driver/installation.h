// Where the rest of the installation is, relative to the running executable.
#pragma once

#include <filesystem>

namespace dilator::driver {

inline std::filesystem::path installation_prefix() {
  std::error_code error;
  const auto executable = std::filesystem::read_symlink("/proc/self/exe", error);
  return error ? DILATOR_INSTALL_PREFIX
               : (executable.parent_path() / DILATOR_PREFIX_FROM_BIN).lexically_normal();
}

inline std::filesystem::path installed_plugin_folder() {
  return installation_prefix() / DILATOR_PLUGIN_SUBDIR;
}

}  // namespace dilator::driver
