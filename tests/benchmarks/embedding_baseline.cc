// Compares lines `A ; B` of ground terms by homeomorphic embedding, and does nothing else. It holds
// one line at a time, which is much quicker than to read all of the input first.
#include <iostream>

#include "ground_terms.h"

namespace {

using baseline::Cell;

// Prunes by size, and keeps a dense table of the pairs that are decided.
class Embedding {
 public:
  bool holds(const std::vector<Cell>& s, const std::vector<Cell>& t) {
    if (s.size() > t.size()) return false;
    s_ = s.data();
    t_ = t.data();
    width_ = t.size();
    table_.assign(s.size() * width_, 0);
    return embeds(0, 0);
  }

 private:
  bool embeds(std::size_t p, std::size_t q) {
    if (s_[p].size > t_[q].size) return false;
    std::uint8_t& known = table_[(p * width_) + q];
    if (known == 0) known = couples(p, q) || dives(p, q) ? 2 : 1;
    return known == 2;
  }

  bool couples(std::size_t p, std::size_t q) {
    if (s_[p].symbol != t_[q].symbol) return false;
    for (std::size_t i = p + 1, j = q + 1; i < p + s_[p].size; i += s_[i].size, j += t_[j].size) {
      if (!embeds(i, j)) return false;
    }
    return true;
  }

  bool dives(std::size_t p, std::size_t q) {
    for (std::size_t j = q + 1; j < q + t_[q].size; j += t_[j].size) {
      if (embeds(p, j)) return true;
    }
    return false;
  }

  const Cell* s_ = nullptr;
  const Cell* t_ = nullptr;
  std::size_t width_ = 0;
  std::vector<std::uint8_t> table_;
};

}  // namespace

int main() {
  std::ios::sync_with_stdio(false);
  std::vector<Cell> left;
  std::vector<Cell> right;
  Embedding embedding;
  std::string out;
  for (std::string line; std::getline(std::cin, line);) {
    const char* at = line.c_str();
    left.clear();
    right.clear();
    baseline::parse(at, left);
    baseline::parse(at, right);
    const bool below = embedding.holds(left, right);
    const bool above = embedding.holds(right, left);
    out += below && above ? "=\n" : below ? "<\n" : above ? ">\n" : "||\n";
  }
  return std::fwrite(out.data(), 1, out.size(), stdout) == out.size() ? 0 : 1;
}
