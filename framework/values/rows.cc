#include "values/rows.h"

#include <algorithm>
#include <set>

#include "base/text.h"
#include "ordinals/fundamental.h"

namespace dilator::detail {
namespace {

// The last row that ξ can reach on the way to the start of a later row.
Ordinal last_row_before(const Ordinal& row, const Ordinal& xi) {
  const Ordinal place = Ordinal::big_omega() * row;
  if (xi.is_epsilon()) {
    const auto cut = cut_at(place, xi);
    return RowPlace::of(cut && *cut < place ? *cut : fundamental(place, xi)).row;
  }
  return row.is_successor() ? predecessor(row) : row;
}

}  // namespace

RowPlace RowPlace::of(const Ordinal& place) {
  auto [row, offset] = divide(place, Ordinal::big_omega());
  return {std::move(row), std::move(offset)};
}

Rows::Rows(const Ordinal& base, Ordinal length, const std::vector<Lift>& lifts,
           std::optional<Ordinal> zero_row)
    : length_(std::move(length)),
      stages_{{{}, Club::from(std::max(base, Ordinal::one()))}},
      zero_row_(std::move(zero_row)) {
  for (const Lift& lift : lifts) {
    const Ordinal row = RowPlace::of(lift.place).row;
    const Club plain = stages_.back().at(row);
    Club lifted = plain.intersection(lift.closed);
    if (lifted != plain) stages_.push_back({row, std::move(lifted)});
  }
}

Club Rows::closed_below(const Ordinal& row) const {
  const Club closed = positive_closed_below(row);
  return row == zero_row_ ? closed.with_zero() : closed;
}

Club Rows::positive_closed_below(const Ordinal& row) const {
  return std::prev(std::ranges::upper_bound(stages_, row, {}, &Stage::row))->at(row);
}

// A coefficient of the row is a parameter, which must be below ξ, or a constant, which ξ may equal.
RowPlace Rows::find(const Ordinal& xi) const {
  if (xi.is_zero() && zero_row_) return {*zero_row_, {}};
  const auto next =
      std::ranges::partition_point(stages_.begin() + 1, stages_.end(),
                                   [&](const Stage& stage) { return stage.closed.contains(xi); });
  const Stage& stage = *std::prev(next);
  Ordinal row = stage.row + stage.closed.rank_of(xi);
  if (next != stages_.end()) row = std::min(row, last_row_before(next->row, xi));
  const auto cut = xi.is_epsilon() ? cut_at(length_, xi) : std::nullopt;
  row = std::min(row, RowPlace::of(cut.value_or(length_)).row);
  return {row, closed_below(row).index_of(xi)};
}

Club Rows::closed_like(const Ordinal& xi) const {
  const Ordinal& big = Ordinal::big_omega();
  const RowPlace at = find(xi);
  const Ordinal place =
      exchange_epsilons(big * at.row + at.offset, xi,
                        [&](const Ordinal& epsilon) { return epsilon == xi ? big : epsilon; });
  const auto is_lower = [&](const Stage& stage) { return stage.closed.at({}) < xi; };
  const auto next = std::ranges::partition_point(stages_.begin() + 1, stages_.end(), is_lower);
  return std::prev(next)->at(RowPlace::of(place).row);
}

std::vector<std::string> Rows::describe(Notation notation) const {
  const RowPlace end = RowPlace::of(length_);
  std::set<Ordinal> shown = {{}, Ordinal::one(), Ordinal(2), end.row};
  for (const Stage& stage : stages_) shown.insert(stage.row);
  for (const Ordinal& row : {Ordinal::omega(), Ordinal::big_omega()}) shown.insert(row);
  std::vector<std::string> lines;
  for (const Ordinal& row : shown) {
    if (row > end.row) break;
    const bool lifted = !row.is_zero() && std::ranges::count(stages_, row, &Stage::row) > 0;
    lines.push_back(cat("closed below row ", print(row, notation),
                        lifted ? ", after a lift: " : ": ", closed_below(row).describe(notation)));
  }
  return lines;
}

}  // namespace dilator::detail
