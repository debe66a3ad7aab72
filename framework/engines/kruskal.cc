#include "engines/kruskal.h"

#include <algorithm>

namespace dilator::detail {

bool Kruskal::less_distinct(Handle s, Handle t) {
  while (shapes_.size() <= std::max(s, t)) measure_next();
  // As W is normal, s ≤ t implies that s is no higher than t.
  if (shapes_[s].height > shapes_[t].height) return false;
  memo_.trim(size());
  if (const auto known = memo_.find(s, t)) return *known;
  spend();
  return memo_.remember(s, t, deeper([&] { return couples(s, t) || dives(s, t); }));
}

// ι(x) ≤ ι(y) if x ≤ y, and κ(σ) ≤ κ(τ) if σ ≤ τ.
bool Kruskal::couples(Handle s, Handle t) {
  if (is_leaf(s) != is_leaf(t)) return false;
  return (is_leaf(s) ? *base() : body()).less_equal(content(s), content(t));
}

// s ≤ κ(τ) if s ≤ r for some r in supp τ.
bool Kruskal::dives(Handle s, Handle t) {
  const Shape shape = shapes_[t];
  if (shapes_[s].height == shape.height) return false;
  if (shape.last == shape.first + 1 && is_blocked(s, subterms_[shape.first])) return false;
  for (std::uint32_t i = shape.first; i < shape.last; ++i) {
    spend();
    if (less_equal(s, subterms_[i])) return true;
  }
  return false;
}

// Whether a subterm of s is already known not to be below t, so that s is not either. On
// sequences this makes the search Higman's greedy one, which takes linear time.
bool Kruskal::is_blocked(Handle s, Handle t) {
  const Shape shape = shapes_[s];
  return shape.last > shape.first && memo_.find(subterms_[shape.last - 1], t) == false;
}

void Kruskal::measure_next() {
  constexpr std::uint64_t kStepsPerTerm = 100;
  grant(kStepsPerTerm);
  const auto s = static_cast<Handle>(shapes_.size());
  const std::uint32_t first = shapes_.empty() ? 0 : shapes_.back().last;
  subterms_.resize(first);
  std::uint32_t height = 0;
  if (!is_leaf(s)) {
    subterms(s, subterms_);
    const auto found = std::span(subterms_).subspan(first);
    if (!std::ranges::is_sorted(found)) std::ranges::sort(found);
    subterms_.erase(std::unique(subterms_.begin() + first, subterms_.end()), subterms_.end());
    height = 1;
    for (std::size_t i = first; i < subterms_.size(); ++i) {
      height = std::max(height, shapes_[subterms_[i]].height + 1);
    }
  }
  shapes_.push_back({height, first, static_cast<std::uint32_t>(subterms_.size())});
}

}  // namespace dilator::detail
