// What all pictures share.
#pragma once

#include <algorithm>
#include <string>
#include <string_view>

namespace dilator::detail {

// A DOT string that shows the text as it is. Graphviz takes neither a string of 16,384 bytes nor a
// box that wide, so a long text is broken into lines, and a very long one loses its middle.
inline std::string dot_string(std::string_view text) {
  constexpr std::size_t kLettersPerLine = 100;
  constexpr std::size_t kLettersAtEachEnd = 1000;
  const auto starts_letter = [](char byte) {
    return (static_cast<unsigned char>(byte) >> 6U) != 2;
  };
  const auto letters = static_cast<std::size_t>(std::ranges::count_if(text, starts_letter));
  std::string out = "\"";
  std::size_t seen = 0;
  for (const char byte : text) {
    if (starts_letter(byte)) ++seen;
    const bool left_out = seen > kLettersAtEachEnd && seen + kLettersAtEachEnd <= letters;
    if (left_out && starts_letter(byte) && seen == kLettersAtEachEnd + 1) {
      out += "\\n… " + std::to_string(letters - (2 * kLettersAtEachEnd)) + " more characters …";
    }
    if (left_out) continue;
    if (starts_letter(byte) && seen > 1 && seen % kLettersPerLine == 1) out += "\\n";
    if (byte == '"' || byte == '\\') out += '\\';
    out += byte == '&' ? "&amp;" : std::string(1, byte);
  }
  return out + '"';
}

inline std::string dot_graph(std::string_view settings, std::string_view body) {
  std::string out = "digraph {\n  graph [pad=0.15, fontname=\"DejaVu Sans\", fontsize=12, ";
  out += settings;
  out +=
      "];\n  node [shape=box, style=\"rounded,filled\", fillcolor=\"#f3f5f9\", color=\"#8792a6\", "
      "fontname=\"DejaVu Sans\", fontsize=12, width=0.4, height=0.3, margin=\"0.08,0.04\"];\n"
      "  edge [arrowhead=none, color=\"#5b6577\"];\n";
  out += body;
  return out + "}\n";
}

}  // namespace dilator::detail
