#include "maps/applied_bridge.h"

#include "base/error.h"

namespace dilator::detail {
namespace {

struct OutsideTheRange {};

// Checks a hole that a bridge has passed on, and returns its point.
Handle point_of(const Bridge& bridge, const Term& hole, const Node& place, const Node& wanted_place,
                const Node& points) {
  if (hole.kind != DILATOR_TERM_POINT || &place != &wanted_place || hole.number >= points.size()) {
    throw_broken_law(bridge.culprit, "puts a point or a subterm where none belongs");
  }
  return static_cast<Handle>(hole.number);
}

// A name whose element is just a point, with no notation around it, hands a hole on to its
// argument.
bool may_pass_on(const Node& place, const Node& wanted_place) {
  return &place != &wanted_place && place.kind() == Node::Kind::kPrimitive;
}

}  // namespace

Handle AppliedBridge::forward(Handle element, absl::FunctionRef<Handle(Handle)> on_points) const {
  TermPool pool;
  const auto close = [&](Node& node, Handle point) -> std::optional<Term> {
    if (bridge->argument || &node != &source.argument()) return std::nullopt;
    return pool.make(DILATOR_TERM_POINT, {}, point);
  };
  Reader reader;
  std::uint64_t depth = 0;
  const auto unfold = [&](const Term& term) {
    return deeper([&] { return reader.read(target, bridge->forward(term, pool)); });
  };
  const auto fill = [&](Node& node, const Term& hole) {
    if (hole.kind == DILATOR_TERM_SELF && &node == &target) {
      if (++depth > limits().nesting) {
        throw_broken_law(bridge->culprit, cat("unfolds a term more than ", limits().nesting,
                                              " times over, the limit on nesting"));
      }
      const Handle part = unfold(hole.children[0]);
      --depth;
      return part;
    }
    if (may_pass_on(node, target_points)) return node.read(hole, reader);
    return on_points(point_of(*bridge, hole, node, target_points, source.argument()));
  };
  reader.fill.emplace(fill);
  const Term term = Writer{pool, close}.write(source, element);
  try {
    return unfold(term);
  } catch (const Error& error) {
    if (!error.is_bad_input()) throw;
    throw_broken_law(bridge->culprit, cat("takes `", abridged(print(source, element)),
                                          "` to no element of its target: ", error.what()));
  }
}

std::optional<Handle> AppliedBridge::backward(Handle element,
                                              absl::FunctionRef<Handle(Handle)> on_points) const {
  const bool layered = bridge->kind == DILATOR_BRIDGE_FIXED_POINT;
  TermPool pool;
  Writer writer{pool, {}};
  const auto fold = [&](Handle part) {
    const Term term = layered ? target.write(part, writer) : writer.write(target, part);
    const auto folded = bridge->backward(term, pool);
    if (!folded) throw OutsideTheRange();
    return *folded;
  };
  const auto close = [&](Node& node, Handle part) -> std::optional<Term> {
    if (layered && &node == &target) return pool.wrap(DILATOR_TERM_SELF, fold(part));
    if (bridge->argument || &node != &target_points) return std::nullopt;
    return pool.make(DILATOR_TERM_POINT, {}, part);
  };
  writer.replace.emplace(close);
  Reader reader;
  const auto fill = [&](Node& node, const Term& hole) {
    if (may_pass_on(node, source.argument())) return node.read(hole, reader);
    return on_points(point_of(*bridge, hole, node, source.argument(), target_points));
  };
  reader.fill.emplace(fill);
  try {
    return reader.read(source, fold(element));
  } catch (const OutsideTheRange&) {
    return std::nullopt;
  } catch (const Error& error) {
    if (!error.is_bad_input()) throw;
    return std::nullopt;
  }
}

}  // namespace dilator::detail
