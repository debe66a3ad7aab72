// The values of bh(D)(A) and of fix, by the row lemma.
//
// The value of a collapse follows from the place of its argument in D(Ω). That place is a value
// too: in a copy of the body over the ordinals below an indeterminate. So a fixed point inside the
// body needs nothing new.
#include <algorithm>

#include "base/error.h"
#include "orders/graph_rewriter.h"
#include "values/constructions.h"
#include "values/rows.h"

namespace dilator::detail {
namespace {

class FixedPointValues final : public OrderValues {
 public:
  // `ground` is the body over `empty` if the base is empty too, and otherwise null.
  FixedPointValues(FixedPoint& z, Values& values, OrderValues* base, OrderValues* ground,
                   Node& empty)
      : OrderValues(z),
        z_(z),
        base_(base),
        leaves_(base != nullptr ? base->type : Ordinal()),
        big_(values.indeterminate()),
        big_epsilon_(veblen(Ordinal::one(), big_ + Ordinal::one())),
        points_(values.workspace().make<OrdinalsBelow>(big_)),
        copy_(substitute(values.workspace(), z.body(), z, points_)),
        body_(values.of(copy_)),
        length_(in_range(body_.type)),
        rows_(leaves_, length_, own_lifts(), zero_row(ground, empty)),
        up_{[this](Handle s) { return points_.element(known_.at(s)); }},
        down_{[this](Handle point) { return found_.at(points_.ordinal(point)); }},
        raise_(lift(values.workspace(), z.body(), copy_, z, points_, up_)),
        lower_(lift(values.workspace(), copy_, z.body(), points_, z, down_)) {
    type = rows_.least_closed(length_);
  }

  Reason explain_type(Notation notation) override {
    const RowPlace end = RowPlace::of(length_);
    Reason why{cat("over ", print(Ordinal::big_omega(), notation), " the body has the type ",
                   print(length_, notation), ", so it ends in row ", print(end.row, notation),
                   ", at the closed ordinal number ", print(end.offset, notation)),
               rows_.describe(notation),
               {}};
    if (base_ != nullptr) why.premises.emplace_back(base_, kNoHandle);
    return why;
  }

  Reason explain_value(Handle s, Notation notation) override {
    if (z_.is_leaf(s)) return {"a leaf keeps its value", {}, {{base_, z_.content(s)}}};
    const Ordinal xi = value(s);
    const RowPlace at = place_of(s);
    const Club closed = rows_.closed_below(at.row);
    const Ordinal index = closed.index_of(xi);
    Reason why{
        cat("its argument is at ", print(at.offset, notation), " in row ", print(at.row, notation),
            ", and takes the closed ordinal number ", print(index, notation),
            index == at.offset ? "" : ", one later, to pass its subterms"),
        {cat("closed below that row: ", closed.describe(notation))},
        {}};
    for (const Handle r : subterms(s)) why.premises.emplace_back(this, r);
    return why;
  }

 private:
  // About what one term costs at least. A deep term is then bounded by nesting, and not by work.
  static constexpr std::uint64_t kStepsPerLevel = 2000;

  // From the indeterminate to Ω. Nothing past ε_{Ω+1}.
  std::optional<Ordinal> with_big_omega(const Ordinal& place) const {
    if (place > big_epsilon_) return std::nullopt;
    return exchange_epsilons(place, big_, [this](const Ordinal& epsilon) {
      return epsilon == big_ ? Ordinal::big_omega() : Ordinal::big_epsilon();
    });
  }

  Ordinal in_range(const Ordinal& place) const {
    auto renamed = with_big_omega(place);
    if (!renamed) throw_past_bachmann_howard();
    return std::move(*renamed);
  }

  std::vector<Lift> own_lifts() {
    std::vector<Lift> all;
    for (const auto& [place, closed] : body_.lifts(big_)) {
      if (place <= body_.type) all.push_back({in_range(place), closed});
    }
    return all;
  }

  // Over an empty base, 0 stays closed up to the first element with an empty support.
  std::optional<Ordinal> zero_row(OrderValues* ground, Node& empty) {
    if (ground == nullptr) return std::nullopt;
    const Handle first =
        map_once(ground->node, copy_, empty, points_, ground->element_at({}), std::identity());
    return RowPlace::of(in_range(body_.value(first))).row;
  }

  std::vector<Handle> subterms(Handle s) const {
    return z_.is_leaf(s) ? std::vector<Handle>() : support(z_.body(), z_.content(s), z_);
  }

  // For a collapse whose subterms have their values.
  RowPlace place_of(Handle s) { return RowPlace::of(in_range(body_.value(raise_(z_.content(s))))); }

  // With y = η + n, the value is e(y + 1) if the support reaches e(η), and e(y) otherwise. A
  // finite e(η) is never reached by the element at η, so it does not count.
  static bool is_shifted(const Ordinal& e_of_eta, const Ordinal& largest) {
    return !e_of_eta.is_finite() && largest >= e_of_eta;
  }

  Ordinal value_of_collapse(Handle s, const std::vector<Handle>& below) {
    const RowPlace at = place_of(s);
    const Club closed = rows_.closed_below(at.row);
    Ordinal largest;
    for (const Handle r : below) largest = std::max(largest, known_.at(r));
    const bool shifted = is_shifted(closed.at(at.offset.limit_part()), largest);
    return closed.at(shifted ? at.offset + Ordinal::one() : at.offset);
  }

  Ordinal evaluate(Handle element) override {
    for (std::vector<Handle> pending = {element}; !pending.empty();) {
      const Handle s = pending.back();
      const std::size_t waiting = pending.size();
      if (!known_.contains(s)) {
        const std::vector<Handle> below = subterms(s);
        for (const Handle r : below) {
          if (!known_.contains(r)) pending.push_back(r);
        }
        if (pending.size() > waiting) continue;
        grant(kStepsPerLevel);
        known_.emplace(s,
                       z_.is_leaf(s) ? base_->value(z_.content(s)) : value_of_collapse(s, below));
      }
      pending.pop_back();
    }
    return known_.at(element);
  }

  // An element of D(Ω), with the values of its support.
  struct Argument {
    Handle sigma = kNoHandle;
    std::vector<Ordinal> support;
  };

  Argument argument_at(const Ordinal& row, const Ordinal& offset) {
    const Ordinal place = exchange_epsilons(Ordinal::big_omega() * row, Ordinal::big_omega(),
                                            [this](const Ordinal& /*omega*/) { return big_; });
    Argument argument{body_.element_at(place + offset), {}};
    for (const Handle point : support(copy_, argument.sigma, points_)) {
      argument.support.push_back(points_.ordinal(point));
    }
    return argument;
  }

  // The σ with ϑσ = ξ.
  Argument argument_for(const Ordinal& xi) {
    const auto [row, index] = rows_.find(xi);
    if (index.is_successor()) {
      const Ordinal eta = index.limit_part();
      const Ordinal e_of_eta = rows_.closed_below(row).at(eta);
      if (eta.is_zero() ? e_of_eta.is_epsilon() : e_of_eta == eta) {
        Argument before = argument_at(row, predecessor(index));
        const auto shifts = [&](const Ordinal& point) { return is_shifted(e_of_eta, point); };
        if (std::ranges::any_of(before.support, shifts)) return before;
      }
    }
    return argument_at(row, index);
  }

  Handle locate(const Ordinal& value) override {
    struct Pending {
      Ordinal xi;
      std::uint64_t depth;
      Handle sigma = kNoHandle;
    };
    std::uint64_t deepest = 0;
    for (std::vector<Pending> pending = {{value, 1}}; !pending.empty();) {
      const auto [xi, depth, sigma] = pending.back();
      if (sigma != kNoHandle) {
        found_.emplace(xi, z_.collapse(lower_(sigma)));
      } else if (xi < leaves_) {
        found_.emplace(xi, z_.iota(base_->element_at(xi)));
      } else if (!found_.contains(xi)) {
        if (depth > limits().nesting) throw_past_limit("the term", Limit::kNesting);
        if (depth > std::exchange(deepest, std::max(deepest, depth))) grant(kStepsPerLevel);
        Argument argument = argument_for(xi);
        pending.back().sigma = argument.sigma;
        for (Ordinal& point : argument.support) {
          if (point >= xi)
            throw_broken_law("a plugin", "declares rows that its values do not have");
          pending.push_back({std::move(point), depth + 1});
        }
        continue;
      }
      pending.pop_back();
    }
    return found_.at(value);
  }

  // For an indeterminate of a fixed point further out. A row of the body shows where its first
  // collapse lies. And if the base is short, the terms below `outer` form a first row, whose F
  // has the fixed points that are closed as `outer` itself is.
  std::vector<Lift> find_lifts(const Ordinal& outer) override {
    std::vector<Lift> all;
    if (base_ != nullptr) all = base_->lifts(outer);
    for (const auto& [place, closed] : body_.lifts(outer)) {
      if (const auto renamed = with_big_omega(place)) {
        all.push_back({rows_.least_closed(*renamed), closed});
      }
    }
    if (leaves_ < outer) all.push_back({outer, rows_.closed_like(outer)});
    return all;
  }

  FixedPoint& z_;
  OrderValues* base_;
  Ordinal leaves_;
  Ordinal big_;  // the indeterminate
  Ordinal big_epsilon_;
  OrdinalsBelow& points_;
  Node& copy_;  // of the body, over the points
  OrderValues& body_;
  Ordinal length_;
  Rows rows_;

  absl::flat_hash_map<Handle, Ordinal> known_;
  absl::flat_hash_map<Ordinal, Handle> found_;
  Map up_;
  Map down_;
  const Map& raise_;  // D(up)
  const Map& lower_;  // D(down)
};

}  // namespace

OrderValues& values_of(Values& values, FixedPoint& z) {
  OrderValues* base = z.base() != nullptr ? &values.of(*z.base()) : nullptr;
  Workspace& workspace = values.workspace();
  auto& empty = workspace.make<Chain>(0U);
  OrderValues* ground = nullptr;
  if (base == nullptr || base->type.is_zero()) {
    ground = &values.of(substitute(workspace, z.body(), z, empty));
    if (ground->type.is_zero()) return values.of(empty);
  }
  return workspace.make<FixedPointValues>(z, values, base, ground, empty);
}

}  // namespace dilator::detail
