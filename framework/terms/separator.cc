#include "terms/separator.h"

#include <absl/strings/ascii.h>

#include <algorithm>

namespace dilator::detail {
namespace {

// The length of the quoted name that begins a text, or 0 if its quote is not closed.
std::size_t length_of_quoted(std::string_view text, std::string_view closer) {
  for (std::size_t at = 1; at < text.size(); ++at) {
    if (text.substr(at).starts_with(closer)) return at + closer.size();
    if (text[at] == '\\') ++at;
  }
  return 0;
}

bool ends_atom(char byte) {
  return absl::ascii_isspace(byte) ||
         std::string_view("()|\";").find(byte) != std::string_view::npos;
}

}  // namespace

std::optional<Place> separator_in(std::string_view line, bool is_sexp) {
  // Most lines are plain, and searches for single bytes are many times as fast as the loop below.
  if (const std::size_t semicolon = line.find(';'); semicolon != line.npos && !is_sexp) {
    const auto precedes = [&](char byte) {
      return line.substr(0, semicolon).find(byte) != line.npos;
    };
    if (std::ranges::none_of(std::string_view("\"#-\xE2"), precedes)) return Place{semicolon, 1};
  }
  std::ptrdiff_t depth = 0;
  bool quotes_hide = true;  // until one is not closed, which the reader of its side will report
  for (std::size_t at = 0; at < line.size();) {
    const std::string_view rest = line.substr(at);
    const bool begins_atom = !is_sexp || at == 0 || ends_atom(line[at - 1]);
    const std::size_t arrow = rest.starts_with("->") ? 2 : rest.starts_with("→") ? 3 : 0;
    if (rest[0] == ';') return Place{at, 1};
    if (arrow > 0 && (!is_sexp || (depth <= 0 && begins_atom &&
                                   (rest.size() == arrow || ends_atom(rest[arrow]))))) {
      return Place{at, arrow};
    }
    if (rest[0] == '#' && begins_atom) {
      at = std::min(line.find_first_of("\r\n", at), line.size());
    } else if (quotes_hide && (rest[0] == '"' || rest.starts_with(is_sexp ? "|" : "“"))) {
      const std::size_t length =
          length_of_quoted(rest, rest[0] == '\xE2' ? "”" : rest.substr(0, 1));
      quotes_hide = length > 0;
      at += length;
    } else {
      depth += rest[0] == '(' ? 1 : rest[0] == ')' ? -1 : 0;
      ++at;
    }
  }
  return std::nullopt;
}

}  // namespace dilator::detail
