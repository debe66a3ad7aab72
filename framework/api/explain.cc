#include "api/access.h"
#include "explain/derivation.h"

namespace dilator {

using detail::guarded;
using detail::handle_in;
using detail::node_of;

absl::StatusOr<Explanation> explain(const Order& order, Element a, Element b, std::uint32_t depth,
                                    Notation notation) {
  const absl::StatusOr<Relation> relation = order.compare(a, b);
  if (!relation.ok()) return relation.status();
  return guarded(order, [&] {
    const detail::Question upward{&node_of(order), handle_in(order, a), handle_in(order, b)};
    detail::Reasoner reasoner;
    return derive(upward, *relation, reasoner, depth, notation);
  });
}

}  // namespace dilator
