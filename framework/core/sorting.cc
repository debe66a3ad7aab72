#include "core/sorting.h"

#include <algorithm>

#include "core/work.h"

namespace dilator::detail {
namespace {

// Unlike std::sort, a merge stays in bounds whatever a plugin answers. It also compares elements
// that were made together, and lie together in memory, before it compares distant ones.
template <class Less>
void merge_sort(std::span<Handle> elements, std::vector<Handle>& scratch, const Less& less) {
  if (elements.size() < 2) return;
  const auto left = elements.first(elements.size() / 2);
  const auto right = elements.subspan(left.size());
  merge_sort(left, scratch, less);
  merge_sort(right, scratch, less);
  scratch.resize(elements.size());
  std::ranges::merge(left, right, scratch.begin(), less);
  std::ranges::copy(scratch, elements.begin());
}

}  // namespace

bool sort_ascending(Node& node, std::vector<Handle>& elements) {
  const auto compare = [&node](Handle a, Handle b) {
    begin_answer();
    spend();
    return node.compare(a, b);
  };
  std::vector<Handle> scratch;
  merge_sort(elements, scratch, [&](Handle a, Handle b) { return compare(a, b) < 0; });
  const auto contradict = [&](Handle a, Handle b) {
    return a != b && (compare(a, b) >= 0 || compare(b, a) <= 0);
  };
  return std::ranges::adjacent_find(elements, contradict) == elements.end() &&
         (elements.empty() || !contradict(elements.front(), elements.back()));
}

void arrange(Node& node, std::vector<Handle>& elements) {
  std::vector<Handle> scratch;
  if (node.is_linear()) {
    merge_sort(elements, scratch, [&](Handle a, Handle b) { return node.compare(a, b) < 0; });
    return;
  }
  TermPool pool;
  std::vector<std::pair<Term, Handle>> written;
  written.reserve(elements.size());
  for (const Handle element : elements) {
    written.emplace_back(Writer{pool, {}}.write(node, element), element);
  }
  std::ranges::sort(
      written, [](const auto& a, const auto& b) { return compare_terms(a.first, b.first) < 0; });
  std::ranges::transform(written, elements.begin(), [](const auto& pair) { return pair.second; });
}

}  // namespace dilator::detail
