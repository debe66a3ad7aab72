#include "orders/bachmann_howard.h"

#include <absl/cleanup/cleanup.h>

#include <algorithm>

namespace dilator::detail {

int BachmannHoward::compare_distinct(Handle s, Handle t) {
  while (forest_.size() <= std::max(s, t)) place_next();
  if (forest_[s].root != forest_[t].root) {
    s = forest_[s].root;
    t = forest_[t].root;
    const bool s_is_leaf = forest_[s].depth == 0;
    if (s_is_leaf != (forest_[t].depth == 0)) return s_is_leaf ? -1 : 1;  // clause (ii')
    if (s_is_leaf) return deeper([=, this] { return base()->compare(content(s), content(t)); });
    return compare_siblings(s, t);
  }
  const std::uint32_t s_depth = forest_[s].depth;
  const std::uint32_t t_depth = forest_[t].depth;
  s = ancestor(s, t_depth);
  t = ancestor(t, s_depth);
  if (s == t) return s_depth < t_depth ? -1 : 1;
  while (forest_[s].parent != forest_[t].parent) {
    const bool apart = forest_[s].jump != forest_[t].jump;
    s = apart ? forest_[s].jump : forest_[s].parent;
    t = apart ? forest_[t].jump : forest_[t].parent;
  }
  return compare_siblings(s, t);
}

Handle BachmannHoward::ancestor(Handle s, std::uint32_t depth) const {
  while (forest_[s].depth > depth) {
    const Position& here = forest_[s];
    s = forest_[here.jump].depth >= depth ? here.jump : here.parent;
  }
  return s;
}

// The order of D. If D has declared it, nothing is called between one level and the next.
[[gnu::always_inline]] inline int BachmannHoward::compare_in_body(Handle sigma, Handle tau) {
  const auto ask = [=, this] { return body().compare(sigma, tau); };
  if (constructors_ == nullptr) return ask();
  const auto compare_points = [this](Handle s, Handle t) { return compare_distinct(s, t); };
  return constructors_->compare(sigma, tau, compare_points, ask);
}

// Compares σ with τ in D. Most comparisons end within a few rounds, and a memo would only slow
// them. It starts after those, which bounds the others by one comparison in D for each pair.
[[gnu::always_inline]] inline int BachmannHoward::compare_siblings(Handle s, Handle t) {
  constexpr std::uint32_t kRoundsWithoutMemo = 16;
  if (active_++ == 0) run_ = 0;
  const absl::Cleanup leave = [this] { --active_; };
  spend();
  if (++run_ > kRoundsWithoutMemo || !has_room(0)) [[unlikely]]
    return compare_with_memo(s, t);
  return compare_in_body(forest_[s].content, forest_[t].content);
}

[[gnu::noinline]] int BachmannHoward::compare_with_memo(Handle s, Handle t) {
  const auto is_less = [&] { return compare_in_body(forest_[s].content, forest_[t].content) < 0; };
  memo_.trim(size());
  const auto known = memo_.find(s, t);
  return (known ? *known : memo_.remember(s, t, deeper(is_less))) ? -1 : 1;
}

// Placing a term compares only older terms, in this order and in all others.
[[gnu::noinline]] void BachmannHoward::place_next() {
  constexpr std::uint64_t kStepsPerTerm = 100;
  grant(kStepsPerTerm);
  const auto s = static_cast<Handle>(forest_.size());
  if (s == 0) constructors_ = Constructors::ordering(*this);
  Position position{kNoHandle, s, s, is_leaf(s) ? 0U : 1U, content(s)};
  if (!is_leaf(s)) position.parent = find_parent(s);
  if (position.parent != kNoHandle) {
    const Position& parent = forest_[position.parent];
    const Position& above = forest_[parent.jump];
    const bool equal_leaps = parent.depth - above.depth == above.depth - forest_[above.jump].depth;
    position.root = parent.root;
    position.depth = parent.depth + 1;
    position.jump = equal_leaps ? above.jump : position.parent;
  }
  forest_.push_back(position);
}

// The first ϑ(ρ) with ρ > σ lies on the root path of s*, along which ρ rises.
Handle BachmannHoward::find_parent(Handle s) {
  scratch_.clear();
  subterms(s, scratch_);
  if (scratch_.empty()) return kNoHandle;
  Handle candidate =
      *std::ranges::max_element(scratch_, [&](Handle a, Handle b) { return compare(a, b) < 0; });
  if (forest_[candidate].depth == 0) return kNoHandle;
  const auto below_sigma = [&](Handle r) {
    return compare_in_body(forest_[r].content, content(s)) < 0;
  };
  if (!below_sigma(candidate)) return candidate;
  for (;;) {
    const Position here = forest_[candidate];
    if (here.parent == kNoHandle) return kNoHandle;
    if (!below_sigma(here.parent)) return here.parent;
    candidate = here.jump != here.parent && below_sigma(here.jump) ? here.jump : here.parent;
  }
}

}  // namespace dilator::detail
