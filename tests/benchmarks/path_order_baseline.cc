// Sorts ground terms in the lexicographic path order, and does nothing else.
#include <algorithm>

#include "ground_terms.h"

namespace {

using baseline::Cell;

int compare(const Cell* s, const Cell* t);

// Whether s is above each argument of t from `next` on.
bool dominates(const Cell* s, const Cell* t, const Cell* next) {
  for (; next < t + t->size; next += next->size) {
    if (compare(s, next) <= 0) return false;
  }
  return true;
}

// The three-valued recursion that visits each pair of subterms at most once, so it needs no table.
int compare(const Cell* s, const Cell* t) {
  const Cell* left = s + 1;
  const Cell* right = t + 1;
  int sign = static_cast<int>(s->symbol) - static_cast<int>(t->symbol);
  for (; sign == 0 && left < s + s->size; left += left->size, right += right->size)
    sign = compare(left, right);
  if (sign > 0) return dominates(s, t, right) ? 1 : -1;
  if (sign < 0) return dominates(t, s, left) ? -1 : 1;
  return 0;
}

void print(const Cell* term, std::string& out) {
  out += "abgf"[term->symbol];
  for (const Cell* next = term + 1; next < term + term->size; next += next->size) {
    out += next == term + 1 ? "(" : ", ";
    print(next, out);
  }
  if (term->size > 1) out += ')';
}

}  // namespace

int main() {
  const std::string text = baseline::read_input();
  std::vector<Cell> cells;
  std::vector<std::size_t> roots;
  const char* at = text.c_str();
  for (bool more = !text.empty(); more; more = baseline::skip_line(at)) {
    roots.push_back(cells.size());
    baseline::parse(at, cells);
  }
  std::ranges::sort(
      roots, [&](std::size_t a, std::size_t b) { return compare(&cells[a], &cells[b]) < 0; });
  std::string out;
  for (const std::size_t root : roots) {
    print(&cells[root], out);
    out += '\n';
  }
  return std::fwrite(out.data(), 1, out.size(), stdout) == out.size() ? 0 : 1;
}
