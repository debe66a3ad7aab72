// Texts of large terms, made without the library.
#pragma once

#include <algorithm>
#include <cstdint>
#include <random>
#include <string>
#include <vector>

namespace dilator::testing {

inline constexpr const char* kSig = "Sig[a/0, b/0, g/1, f/2]";

using Indices = std::vector<std::uint32_t>;

inline std::string repeated(const std::string& piece, std::size_t count) {
  std::string text;
  while (count-- > 0) text += piece;
  return text;
}

inline std::string nested(const std::string& open, std::size_t depth, const std::string& core,
                          const std::string& close) {
  return repeated(open, depth) + core + repeated(close, depth);
}

// A ground term over kSig with exactly that many symbols, in the short notation.
inline std::string ground_term(std::mt19937_64& random, std::size_t symbols) {
  if (symbols == 1) return random() % 2 == 0 ? "a" : "b";
  if (symbols == 2 || random() % 3 == 0) return "g(" + ground_term(random, symbols - 1) + ")";
  const std::size_t left = 1 + (random() % (symbols - 2));
  const std::string first = ground_term(random, left);
  return "f(" + first + ", " + ground_term(random, symbols - 1 - left) + ")";
}

// The indices of a term of T0[n], outermost first.
inline Indices rooted_indices(std::mt19937_64& random, std::uint32_t n, std::size_t length) {
  Indices indices;
  for (std::uint32_t options = 1; indices.size() < length;
       options = std::min(n, indices.back() + 2)) {
    indices.push_back(static_cast<std::uint32_t>(random() % options));
  }
  return indices;
}

inline std::string unary_term(const Indices& indices, int leaf = 0) {
  std::string text;
  for (const std::uint32_t index : indices) text += "th" + std::to_string(index) + "(";
  return text + "<" + std::to_string(leaf) + ">" + repeated(")", indices.size());
}

// The same term in the tower of derivatives, by Definition 3.6: after the index i come i + 1 - j
// leaves before the index j.
inline std::string tower_term(const Indices& indices, std::uint32_t n, int leaf = 0,
                              const std::string& collapse = "th") {
  std::string text;
  std::string closers;
  std::uint32_t level = 0;
  const auto descend_to = [&](std::uint32_t target) {
    for (; level > target; --level) {
      if (level < n) text += '<', closers += '>';
    }
  };
  for (const std::uint32_t index : indices) {
    descend_to(index);
    text += collapse + "(", closers += ')';
    ++level;
  }
  descend_to(0);
  return text + "<" + std::to_string(leaf) + ">" + std::string(closers.rbegin(), closers.rend());
}

// The term of OT0[n] whose indices, from left to right, are these.
inline std::string binary_term(const Indices& indices) {
  std::string text;
  std::vector<std::size_t> chains;  // for each index in use, the terms that await their end
  const auto close_to = [&](std::size_t levels) {
    for (; chains.size() > levels; chains.pop_back()) text += ", 0" + repeated(")", chains.back());
  };
  for (const std::uint32_t index : indices) {
    if (index == chains.size()) {
      chains.push_back(0);
    } else {
      text += '0';
      close_to(index + 1);
      text += ", ";
    }
    text += "th" + std::to_string(index) + "(";
    ++chains.back();
  }
  text += '0';
  close_to(0);
  return text;
}

// A term of bh(1 + n*X) or of fix(Y => 1 + n*Y).
inline std::string labelled_term(const Indices& labels, const std::string& core,
                                 const std::string& collapse = "th") {
  std::string text;
  for (const std::uint32_t label : labels) text += collapse + "(1:(" + std::to_string(label) + ", ";
  return text + core + repeated("))", labels.size());
}

}  // namespace dilator::testing
