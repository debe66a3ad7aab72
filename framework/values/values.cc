#include "values/values.h"

#include "base/error.h"
#include "values/constructions.h"

namespace dilator::detail {

// After an infinite constant κ, only the ordinals that absorb it are closed.
const std::vector<Lift>& OrderValues::lifts(const Ordinal& big) {
  if (const auto found = lifts_.find(big); found != lifts_.end()) return found->second;
  std::vector<Lift> all;
  if (type >= big) {
    all = essential(deeper([&] { return find_lifts(big); }));
  } else if (!type.is_finite()) {
    all.push_back({big, Club::from(type * Ordinal::omega())});
  }
  return lifts_[big] = std::move(all);
}

OrderValues& Values::of(Node& node) {
  if (const auto found = known_.find(&node); found != known_.end()) return *found->second;
  if (!node.is_linear()) throw_bad_input("only a linear order has ordinal values");
  const auto refuse = []() -> OrderValues* {
    throw_no_answer("no ordinal values are known for a suborder");
  };
  const auto make = [this](auto& order) { return &values_of(*this, order); };
  OrderValues* result = deeper([&] {
    return visit(
        node, [&](Chain& order) { return make(order); }, [&](Numerals&) { return refuse(); },
        [&](Envelope&) { return refuse(); }, [&](OrdinalsBelow& order) { return make(order); },
        [&](Sum& order) { return make(order); }, [&](Product& order) { return make(order); },
        [&](Power& order) { return make(order); }, [&](FixedPoint& order) { return make(order); },
        [&](PrimitiveNode& order) { return make(order); });
  });
  known_[&node] = result;
  return *result;
}

Ordinal Values::indeterminate() {
  return Ordinal::theta(Ordinal::big_epsilon() * Ordinal(2) + Ordinal(indeterminates_++));
}

void throw_past_bachmann_howard() {
  throw_no_answer("its type is past the Bachmann-Howard ordinal, where the notation ends");
}

}  // namespace dilator::detail
