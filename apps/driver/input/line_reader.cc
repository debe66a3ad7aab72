#include "input/line_reader.h"

#include <algorithm>
#include <utility>

#include "failure.h"

namespace dilator::driver {

using namespace std::string_view_literals;

LineReader::LineReader(const std::string& path, std::size_t longest_line)
    : name_(path == "-" ? "<stdin>" : path), longest_line_(longest_line) {
  if (path == "-") return;
  if (const std::error_code error = source_.open(path)) cannot("read", name_, error);
}

std::size_t LineReader::find_line_end() {
  if (start_ < text_.size() && std::exchange(after_return_, false) && text_[start_] == '\n')
    scanned_ = ++start_;
  // Short windows keep a file with only one kind of line ending from being searched again and
  // again.
  constexpr std::size_t kWindow = 4096;
  while (scanned_ < text_.size()) {
    const std::string_view window = std::string_view(text_).substr(scanned_, kWindow);
    const std::string_view line = window.substr(0, window.find('\n'));
    const std::size_t length = std::min(line.find('\r'), line.size());
    scanned_ += length;
    if (length < window.size()) return scanned_;
  }
  return std::string::npos;
}

std::optional<std::string_view> LineReader::next() {
  std::size_t end = 0;
  while ((end = find_line_end()) == std::string::npos && !ended_ &&
         scanned_ - start_ <= longest_line_)
    read_more();
  if (end == std::string::npos && start_ == text_.size()) return std::nullopt;
  ++line_number_;
  std::string_view line = std::string_view(text_).substr(start_, scanned_ - start_);
  if (line.size() > longest_line_) {
    throw Failure(cat(name_, ":", line_number_, ": the line exceeds the limit of ", longest_line_,
                      " bytes; raise it with --max-input"));
  }
  after_return_ = end != std::string::npos && text_[end] == '\r';
  start_ = scanned_ = std::min(scanned_ + 1, text_.size());
  if (line_number_ == 1 && line.starts_with("\uFEFF")) line.remove_prefix("\uFEFF"sv.size());
  return line;
}

bool LineReader::is_ready() {
  while (find_line_end() == std::string::npos && !ended_ && scanned_ - start_ <= longest_line_) {
    if (!source_.is_ready()) return false;
    read_more();
  }
  return true;
}

void LineReader::read_more() {
  constexpr std::size_t kChunk = 1U << 16U;
  text_.erase(0, start_);
  scanned_ -= std::exchange(start_, 0);
  stop_if_interrupted();
  std::string& bytes = encoding_known_ && !decoder_ ? text_ : raw_;
  const std::size_t kept = bytes.size();
  std::error_code error;
  do {
    error = source_.read_some(bytes, kChunk);
  } while (error == std::errc::interrupted && !is_interrupted());
  if (error) cannot("read", name_, error);
  ended_ = bytes.size() == kept;
  if (!encoding_known_) choose_encoding();
  // U+FFFD, for what is no character, is reported with its line unless it is in a comment.
  if (decoder_) {
    decoder_->decode(raw_, text_, ended_);
  } else if (encoding_known_) {
    text_ += std::exchange(raw_, {});
  }
}

// Without a mark, the zero bytes around a first character in ASCII show the encoding.
void LineReader::choose_encoding() {
  const bool plain_line =
      raw_.ends_with('\n') && raw_.find_first_of("\0\xFF"sv) == std::string::npos;
  if (raw_.size() < 4 && !ended_ && !plain_line) return;
  encoding_known_ = true;
  std::string zeros;
  for (const char byte : raw_.substr(0, 4)) zeros += byte == '\0' ? '0' : 'x';
  const char* encoding = nullptr;
  if (raw_.starts_with("\xFF\xFE\0\0"sv) || zeros == "x000") {
    encoding = "UTF-32LE";
  } else if (raw_.starts_with("\0\0\xFE\xFF"sv) || zeros == "000x") {
    encoding = "UTF-32BE";
  } else if (raw_.starts_with("\xFF\xFE") || zeros.starts_with("x0")) {
    encoding = "UTF-16LE";
  } else if (raw_.starts_with("\xFE\xFF") || zeros.starts_with("0x")) {
    encoding = "UTF-16BE";
  } else {
    return;
  }
  decoder_ = Decoder::from(encoding);
  if (!decoder_) {
    throw Failure(
        cat(name_, " is in ", encoding, ", which this system cannot decode; save it as UTF-8"));
  }
}

}  // namespace dilator::driver
