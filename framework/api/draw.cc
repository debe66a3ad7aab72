#include "api/access.h"
#include "draw/pictures.h"

namespace dilator {

using detail::Access;
using detail::guarded;
using detail::handle_in;
using detail::node_of;

namespace {

std::string diagram_of(const Order& order, std::optional<std::string> diagram) {
  if (!diagram)
    throw_inconsistent_order(Access::state(order).expr,
                             "it is not antisymmetric or not transitive");
  return *std::move(diagram);
}

}  // namespace

absl::StatusOr<std::string> draw_term(const Order& order, Element element) {
  return guarded(order, [&] { return draw_term(node_of(order), handle_in(order, element)); });
}

absl::StatusOr<std::string> draw_embedding(const Order& order, Element a, Element b) {
  return guarded(order, [&] {
    return draw_embedding(node_of(order), handle_in(order, a), handle_in(order, b));
  });
}

absl::StatusOr<std::string> draw_hasse(const Order& order, const std::vector<Element>& elements) {
  return guarded(order, [&] {
    return diagram_of(order, draw_hasse(node_of(order), detail::handles_in(order, elements)));
  });
}

absl::StatusOr<std::string> draw_linearization(const Transfer& transfer,
                                               const std::vector<Element>& elements) {
  return guarded(transfer.source(), [&] {
    std::vector<detail::Handle> handles = detail::handles_in(transfer.source(), elements);
    detail::sort_checked(transfer.source(), handles);
    return diagram_of(transfer.target(), draw_linearization(Access::maps(transfer), handles));
  });
}

}  // namespace dilator
