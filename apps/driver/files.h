#pragma once

#include <cstdio>
#include <filesystem>
#include <memory>

#include "interrupt.h"

namespace dilator::driver {

struct FileCloser {
  void operator()(std::FILE* file) const { static_cast<void>(std::fclose(file)); }
};
using File = std::unique_ptr<std::FILE, FileCloser>;

inline bool write_bytes(const File& file, std::string_view bytes) {
  return file && std::fwrite(bytes.data(), 1, bytes.size(), file.get()) == bytes.size() &&
         std::fflush(file.get()) == 0;
}

inline void write_file(const std::filesystem::path& path, std::string_view bytes,
                       bool may_replace) {
  const File file(std::fopen(path.c_str(), may_replace ? "w" : "wx"));
  if (!write_bytes(file, bytes)) cannot("write", path.native());
}

}  // namespace dilator::driver
