#include "input/line_reader.h"

#include <fcntl.h>
#include <iconv.h>
#include <poll.h>
#include <unistd.h>

#include <algorithm>
#include <utility>

#include "base/text.h"
#include "failure.h"
#include "interrupt.h"

namespace dilator::driver {

using detail::cat;
using namespace std::string_view_literals;

LineReader::LineReader(const std::string& path, std::size_t longest_line)
    : name_(path == "-" ? "<stdin>" : path), longest_line_(longest_line) {
  descriptor_ = path == "-" ? STDIN_FILENO : open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor_ < 0) cannot("read", name_);
}

LineReader::~LineReader() {
  if (descriptor_ != STDIN_FILENO) close(descriptor_);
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
    pollfd readable{descriptor_, POLLIN, 0};
    if (poll(&readable, 1, 0) <= 0) return false;
    read_more();
  }
  return true;
}

void LineReader::read_more() {
  constexpr std::size_t kChunk = 1U << 16U;
  text_.erase(0, start_);
  scanned_ -= std::exchange(start_, 0);
  pollfd readable{descriptor_, POLLIN, 0};
  stop_if_interrupted();
  if (poll(&readable, 1, -1) < 0) stop_if_interrupted();
  const std::size_t kept = raw_.size();
  raw_.resize(kept + kChunk);
  const ssize_t count = read(descriptor_, raw_.data() + kept, kChunk);
  if (count < 0) cannot("read", name_);
  raw_.resize(kept + static_cast<std::size_t>(count));
  ended_ = count == 0;
  if (!encoding_known_) choose_encoding();
  if (encoding_known_) decode();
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
  iconv_t converter = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<std::intptr_t>(converter) == -1) {
    throw Failure(
        cat(name_, " is in ", encoding, ", which this system cannot decode; save it as UTF-8"));
  }
  converter_.reset(converter, iconv_close);
  unit_ = std::string_view(encoding).starts_with("UTF-16") ? 2 : 4;
}

void LineReader::decode() {
  if (!converter_) {
    text_ += raw_;
    raw_.clear();
    return;
  }
  char* in = raw_.data();
  std::size_t in_left = raw_.size();
  std::string buffer(2 * in_left, '\0');
  while (in_left > 0) {
    char* out = buffer.data();
    std::size_t out_left = buffer.size();
    const bool stopped = iconv(converter_.get(), &in, &in_left, &out, &out_left) == SIZE_MAX;
    const bool incomplete = stopped && errno == EINVAL && !ended_;
    text_.append(buffer.data(), out);
    if (!stopped || incomplete) break;
    // What is no character becomes U+FFFD, which is reported with its line unless in a comment.
    text_ += "\uFFFD";
    in += std::min(unit_, in_left);
    in_left -= std::min(unit_, in_left);
  }
  raw_.erase(0, raw_.size() - in_left);
}

}  // namespace dilator::driver
