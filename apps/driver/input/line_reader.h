// Lines of UTF-8, from files as people save them.
#pragma once

#include <optional>
#include <string>

#include "platform/decoder.h"
#include "platform/streams.h"

namespace dilator::driver {

// Takes UTF-8, UTF-16 and UTF-32, with or without a byte-order mark, and any line ending. It never
// waits for more than the line at hand, and keeps no earlier one.
class LineReader {
 public:
  // The path "-" is standard input.
  LineReader(const std::string& path, std::size_t longest_line);

  const std::string& name() const { return name_; }
  std::size_t line_number() const { return line_number_; }

  // It holds until the next call.
  std::optional<std::string_view> next();

  // Whether a whole line, or the end, can be had without waiting.
  bool is_ready();

 private:
  std::size_t find_line_end();
  void read_more();
  void choose_encoding();

  std::string name_;
  ByteSource source_;
  std::size_t longest_line_;
  std::size_t line_number_ = 0;
  std::string raw_;
  std::string text_;
  std::size_t start_ = 0;    // of the next line in text_
  std::size_t scanned_ = 0;  // no line ends before this
  bool after_return_ = false;
  bool ended_ = false;
  bool encoding_known_ = false;
  std::optional<Decoder> decoder_;  // unless it is UTF-8
};

}  // namespace dilator::driver
