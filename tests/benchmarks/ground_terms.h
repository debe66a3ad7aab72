// What the two hand-written baselines share: ground terms over a < b < g/1 < f/2, as arrays.
#pragma once

#include <array>
#include <cstdint>
#include <cstdio>
#include <string>
#include <vector>

namespace baseline {

// A term is its root cell, followed by its arguments.
struct Cell {
  std::uint32_t symbol;
  std::uint32_t size;
};

inline std::string read_input() {
  std::string text;
  std::array<char, 1U << 16U> chunk{};
  while (std::feof(stdin) == 0 && std::ferror(stdin) == 0) {
    text.append(chunk.data(), std::fread(chunk.data(), 1, chunk.size(), stdin));
  }
  return text;
}

// Reads the next term. The input is trusted.
inline void parse(const char*& at, std::vector<Cell>& cells) {
  while (*at < 'a') ++at;
  const std::uint32_t symbol = *at == 'f'   ? 3
                               : *at == 'g' ? 2
                                            : static_cast<std::uint32_t>(*at - 'a');
  ++at;
  const std::size_t root = cells.size();
  cells.push_back({symbol, 0});
  for (std::uint32_t argument = 1; argument < symbol; ++argument) parse(at, cells);
  cells[root].size = static_cast<std::uint32_t>(cells.size() - root);
}

inline bool skip_line(const char*& at) {
  while (*at != '\n') ++at;
  return *++at != '\0';
}

}  // namespace baseline
