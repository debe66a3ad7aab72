// Native code from a file.
#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>

namespace dilator::detail {

class SharedLibrary {
 public:
  enum class Expect : std::uint8_t {
    kInstalled,  // the file is mapped as it is, which is quickest
    kRebuilds,   // a copy is mapped, so that the code outlives even a `cp` over the file
  };

  // The same file gives the same object until the file changes. Then it gives the new code, and the
  // old object stays valid. Throws std::runtime_error with the cause, such as "it is not a file".
  static std::shared_ptr<const SharedLibrary> open(const std::filesystem::path& file,
                                                   Expect expect);

  // Null if it has no such symbol.
  void* find(const char* symbol) const;

 private:
  std::shared_ptr<void> handle_;
};

}  // namespace dilator::detail
