// From UTF-16 and UTF-32 to UTF-8.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <string>

namespace dilator::driver {

class Decoder {
 public:
  // For a name such as "UTF-16LE". Nothing if the system cannot decode that.
  static std::optional<Decoder> from(const char* encoding);

  // Moves the whole characters of `raw` to the end of `text`, and if `ended` the rest as well. What
  // is no character becomes U+FFFD.
  void decode(std::string& raw, std::string& text, bool ended) const;

 private:
  std::shared_ptr<void> converter_;
  std::size_t unit_ = 0;
};

}  // namespace dilator::driver
