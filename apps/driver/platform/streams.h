// Reading and writing without buffers. Ctrl-C ends any wait here.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <system_error>

namespace dilator::driver {

enum class Stream : std::uint8_t { kInput, kOutput, kError };

bool is_terminal(Stream stream);

std::error_code write_all(Stream stream, std::string_view bytes);

// A file, a pipe or a terminal.
class ByteSource {
 public:
  ByteSource() = default;  // standard input
  ByteSource(const ByteSource&) = delete;
  ByteSource& operator=(const ByteSource&) = delete;
  ~ByteSource();

  // Turns to a file in place of standard input.
  std::error_code open(const std::string& path);

  // Whether read_some would return at once.
  bool is_ready() const;
  // Waits for some bytes, and appends up to `most` of them. At the end it appends none.
  std::error_code read_some(std::string& bytes, std::size_t most) const;

 private:
  int descriptor_ = 0;
};

}  // namespace dilator::driver
