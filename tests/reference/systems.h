// The term systems of Sections 3 and 5 and the gap conditions, clause by clause. They take
// exponential time.
#pragma once

#include <algorithm>
#include <functional>
#include <span>

#include "reference/tree.h"

namespace dilator::reference {

using LessEqual = std::function<bool(const Tree&, const Tree&)>;

inline bool as_numbers(const Tree& x, const Tree& y) { return x.number() <= y.number(); }

// kᵢ of Definition 3.1.
inline const Tree& k(int i, const Tree& s) {
  return s.is_leaf() || s.level() <= i ? s : k(i, s[0]);
}

// Definition 3.1. With `narrow`, its last clause also asks for s' > t', as in Corollary 3.5.
inline bool t_less(const Tree& s, const Tree& t, const LessEqual& x = as_numbers,
                   bool narrow = false) {
  const auto less = [&](const Tree& a, const Tree& b) { return t_less(a, b, x, narrow); };
  if (s.is_leaf()) return !t.is_leaf() || (s != t && x(s[0], t[0]));
  if (t.is_leaf()) return false;
  const int i = s.level();
  if (i != t.level()) return i < t.level();
  if (less(s[0], t[0]) && less(k(i, s[0]), t)) return true;
  return (s == k(i, t[0]) || less(s, k(i, t[0]))) && (!narrow || less(t[0], s[0]));
}

// Definition 5.1.
inline bool s_less_equal(const Tree& s, const Tree& t, const LessEqual& x = as_numbers) {
  if (t.is_leaf()) return s.is_leaf() && x(s[0], t[0]);
  return s_less_equal(s, k(t.level(), t[0]), x) ||
         (s.level() == t.level() && s_less_equal(s[0], t[0], x));
}

// Definition 5.15.
inline bool ot_less(const Tree& r, const Tree& r2) {
  if (r.head == "0" || r2.head == "0") return r2.head != "0";
  if (r.level() != r2.level()) return r.level() < r2.level();
  return (ot_less(r[0], r2[0]) && ot_less(r[1], r2)) || (r[0] == r2[0] && ot_less(r[1], r2[1])) ||
         r == r2[1] || ot_less(r, r2[1]);
}

// Searches all subsequences of b for one that meets the strong gap condition.
inline bool gap_embeds(std::span<const int> a, std::span<const int> b) {
  if (a.empty()) return true;
  for (std::size_t j = 0; j < b.size() && b[j] >= a[0]; ++j) {
    if (b[j] == a[0] && gap_embeds(a.subspan(1), b.subspan(j + 1))) return true;
  }
  return false;
}

inline bool higman(std::span<const Tree> a, std::span<const Tree> b, const LessEqual& x) {
  if (a.empty() || b.empty()) return a.empty();
  return (x(a[0], b[0]) && higman(a.subspan(1), b.subspan(1), x)) || higman(a, b.subspan(1), x);
}

inline bool gap_tree_embeds(const Tree& s, const Tree& t) {
  if (s.number() == t.number() && higman(s[0].parts, t[0].parts, gap_tree_embeds)) return true;
  return s.number() <= t.number() && std::ranges::any_of(t[0].parts, [&](const Tree& child) {
           return gap_tree_embeds(s, child);
         });
}

// The indices of a term, or the entries of a list.
inline std::vector<int> labels_of(const Tree& tree) {
  std::vector<int> labels;
  for (const Tree* at = &tree; at->level() >= 0; at = &(*at)[0]) labels.push_back(at->level());
  if (tree.head != "[") return labels;
  for (const Tree& entry : tree.parts) labels.push_back(static_cast<int>(entry.number()));
  return labels;
}

}  // namespace dilator::reference
