#include "maps/transfer.h"

#include "api/access.h"
#include "maps/counterpart.h"

namespace dilator {

using detail::Access;
using detail::guarded;
using detail::node_of;

absl::StatusOr<Transfer> Transfer::from(const Order& source) {
  return guarded(source, [&] {
    const detail::OrderState& state = Access::state(source);
    const detail::ExprPtr counterpart = counterpart_of(state.expr).expr;
    const auto workspace = detail::workspace_over({source});
    const auto& maps = workspace->make<detail::Transfer>(make_transfer(
        *workspace, *state.node, state.argument ? &node_of(*state.argument) : nullptr));
    return Transfer(
        source,
        Access::order({workspace, &maps.target, counterpart, state.registry, state.argument}),
        maps);
  });
}

absl::StatusOr<Element> Transfer::operator()(Element element) const {
  return guarded(source_, [&] {
    return detail::element_of(target_, maps_->forward(detail::handle_in(source_, element)));
  });
}

absl::StatusOr<std::optional<Element>> Transfer::preimage(Element element) const {
  return guarded(source_, [&] {
    const auto found = maps_->preimage(detail::handle_in(target_, element));
    return found ? std::optional(detail::element_of(source_, *found)) : std::nullopt;
  });
}

}  // namespace dilator
