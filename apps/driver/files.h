#pragma once

#include <cerrno>
#include <cstdio>
#include <filesystem>

#include "failure.h"

namespace dilator::driver {

inline void write_file(const std::filesystem::path& path, std::string_view bytes,
                       bool may_replace) {
  std::FILE* file = std::fopen(path.c_str(), may_replace ? "w" : "wx");
  const bool written =
      file != nullptr && std::fwrite(bytes.data(), 1, bytes.size(), file) == bytes.size();
  const bool closed = file != nullptr && std::fclose(file) == 0;
  if (!written || !closed) cannot("write", path.native(), {errno, std::generic_category()});
}

}  // namespace dilator::driver
