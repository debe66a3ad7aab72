// Lines of UTF-8, from files as people save them.
#pragma once

#include <memory>
#include <optional>
#include <string>

namespace dilator::driver {

// Takes UTF-8, UTF-16 and UTF-32, with or without a byte-order mark, and any line ending. It never
// waits for more than the line at hand, and keeps no earlier one.
class LineReader {
 public:
  // The path "-" is standard input.
  LineReader(const std::string& path, std::size_t longest_line);
  LineReader(const LineReader&) = delete;
  LineReader& operator=(const LineReader&) = delete;
  ~LineReader();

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
  void decode();

  std::string name_;
  int descriptor_ = 0;
  std::size_t longest_line_;
  std::size_t line_number_ = 0;
  std::string raw_;
  std::string text_;
  std::size_t start_ = 0;    // of the next line in text_
  std::size_t scanned_ = 0;  // no line ends before this
  bool after_return_ = false;
  bool ended_ = false;
  bool encoding_known_ = false;
  std::size_t unit_ = 1;
  std::shared_ptr<void> converter_;
};

}  // namespace dilator::driver
