#include "platform/decoder.h"

#include <iconv.h>

#include <algorithm>
#include <cerrno>
#include <cstdint>
#include <string_view>

namespace dilator::driver {

std::optional<Decoder> Decoder::from(const char* encoding) {
  iconv_t converter = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<std::intptr_t>(converter) == -1) return std::nullopt;
  Decoder decoder;
  decoder.converter_.reset(converter, iconv_close);
  decoder.unit_ = std::string_view(encoding).starts_with("UTF-16") ? 2 : 4;
  return decoder;
}

void Decoder::decode(std::string& raw, std::string& text, bool ended) const {
  char* in = raw.data();
  std::size_t in_left = raw.size();
  std::string buffer(2 * in_left, '\0');
  while (in_left > 0) {
    char* out = buffer.data();
    std::size_t out_left = buffer.size();
    const bool stopped = iconv(converter_.get(), &in, &in_left, &out, &out_left) == SIZE_MAX;
    const bool incomplete = stopped && errno == EINVAL && !ended;
    text.append(buffer.data(), out);
    if (!stopped || incomplete) break;
    text += "\uFFFD";
    in += std::min(unit_, in_left);
    in_left -= std::min(unit_, in_left);
  }
  raw.erase(0, raw.size() - in_left);
}

}  // namespace dilator::driver
