#include "orders/kruskal.h"

#include <algorithm>

namespace dilator::detail {

bool Kruskal::less_distinct(Handle s, Handle t) {
  if (shapes_.empty() && !embedding_) choose_method();
  if (embedding_) return embedding_->less_equal(s, t);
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
  for (std::uint32_t i = shape.first; i < shape.last; ++i) {
    spend();
    const Handle r = subterms_[i];
    if (shapes_[r].height >= shapes_[s].height && !is_blocked(s, r) && less_equal(s, r))
      return true;
  }
  return false;
}

// Whether the highest subterm of s is already known not to be below t, so that s is not either. On
// sequences this makes the search Higman's greedy one, which takes linear time.
bool Kruskal::is_blocked(Handle s, Handle t) {
  const Handle highest = shapes_[s].highest;
  return highest != kNoHandle && memo_.find(highest, t) == false;
}

void Kruskal::choose_method() {
  if (Constructors* const constructors = Constructors::ordering(*this))
    embedding_ = std::make_unique<Embedding>(*this, *constructors);
}

void Kruskal::measure_next() {
  constexpr std::uint64_t kStepsPerTerm = 100;
  grant(kStepsPerTerm);
  const auto s = static_cast<Handle>(shapes_.size());
  const std::uint32_t first = shapes_.empty() ? 0 : shapes_.back().last;
  subterms_.resize(first);
  Shape shape{is_leaf(s) ? 0U : 1U, kNoHandle, first, first};
  if (!is_leaf(s)) subterms(s, subterms_);
  std::sort(subterms_.begin() + first, subterms_.end());
  subterms_.erase(std::unique(subterms_.begin() + first, subterms_.end()), subterms_.end());
  for (; shape.last < subterms_.size(); ++shape.last) {
    const Handle r = subterms_[shape.last];
    if (shapes_[r].height < shape.height - 1) continue;
    shape.height = shapes_[r].height + 1;
    shape.highest = r;
  }
  shapes_.push_back(shape);
}

}  // namespace dilator::detail
