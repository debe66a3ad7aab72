// What all pictures share.
#pragma once

#include <string>
#include <string_view>

namespace dilator::detail {

// A DOT string that shows the text as it is.
inline std::string dot_string(std::string_view text) {
  std::string out = "\"";
  for (const char letter : text) {
    if (letter == '"' || letter == '\\') out += '\\';
    out += letter == '&' ? "&amp;" : std::string(1, letter);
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
