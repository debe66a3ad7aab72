#include "maps/transfer.h"

#include <algorithm>

#include "maps/applied_bridge.h"
#include "orders/envelope.h"
#include "orders/graph_rewriter.h"
#include "orders/sorting.h"

namespace dilator::detail {
namespace {

struct NoPreimage {};

// How a name goes to its counterpart. Without a bridge, the target is an envelope.
using Crossings = absl::flat_hash_map<const Node*, AppliedBridge>;

class Counterparts final : public GraphRewriter {
 public:
  using GraphRewriter::GraphRewriter;

  Crossings crossings;

 private:
  Reading reading_of_copy(const Node& /*original*/) const override { return Reading::kPartial; }

  Node* exchange(Node& original) override {
    if (original.pinned) return &original;
    if (original.kind() != Node::Kind::kPrimitive) return nullptr;
    auto& name = static_cast<PrimitiveNode&>(original);
    Node& points = copy(name.argument());
    BridgePtr nu = name.primitive()->nu();
    Node& target = nu ? workspace().instantiate(*nu->target, &points)
                      : workspace().make<Envelope>(expression_of(name.primitive()), points);
    crossings.emplace(&name, AppliedBridge{std::move(nu), name, target, points});
    return &target;
  }
};

// The ν into an envelope sends an element to its normal form.
Handle into_envelope(const AppliedBridge& crossing, Handle element, const Map& on_points) {
  auto& envelope = static_cast<Envelope&>(crossing.target);
  Node& x = crossing.source.argument();
  std::vector<Handle> points = support(crossing.source, element, x);
  arrange(x, points);
  const auto [chain, shapes] = envelope.shapes(points.size());
  const Handle shape = shape_of(crossing.source, x, element, points, shapes, chain);
  for (Handle& point : points) point = on_points(point);
  return envelope.pair(points, shape);
}

std::optional<Handle> out_of_envelope(const AppliedBridge& crossing, Handle element,
                                      const Map& on_points) {
  auto& envelope = static_cast<Envelope&>(crossing.target);
  Node& x = crossing.source.argument();
  std::vector<Handle> points;
  for (const Handle point : envelope.points(element)) {
    points.push_back(on_points(point));
    if (points.size() > 1 && x.compare(points.end()[-2], points.back()) >= 0) return std::nullopt;
  }
  const Envelope::Shapes shapes = envelope.shapes(points.size());
  return map_once(shapes.order, crossing.source, shapes.chain, x, envelope.shape(element),
                  [&](Handle i) { return points[shapes.chain.number(i)]; });
}

class Linker final : public MapBuilder {
 public:
  Linker(Workspace& workspace, const Crossings& crossings, bool forward)
      : MapBuilder(workspace), crossings_(crossings), forward_(forward) {}

 private:
  bool readings_agree(const Node& /*from*/, const Node& /*to*/) const override { return true; }

  const Map* search(Node& from, Node& to) override {
    const auto found = crossings_.find(forward_ ? &from : &to);
    if (found == crossings_.end()) return match(from, to);
    const AppliedBridge& crossing = found->second;
    if (forward_) {
      const Map* f = connect(crossing.source.argument(), crossing.target_points);
      return make([crossing, f](Handle s) {
        return crossing.bridge ? crossing.forward(s, *f) : into_envelope(crossing, s, *f);
      });
    }
    const Map* f = connect(crossing.target_points, crossing.source.argument());
    return make([crossing, f](Handle t) {
      const auto s = crossing.bridge ? crossing.backward(t, *f) : out_of_envelope(crossing, t, *f);
      if (!s) throw NoPreimage();
      return *s;
    });
  }

  const Crossings& crossings_;
  bool forward_;
};

}  // namespace

std::optional<Handle> Transfer::preimage(Handle element) const {
  try {
    const Handle candidate = backward(element);
    return forward(candidate) == element ? std::optional(candidate) : std::nullopt;
  } catch (const NoPreimage&) {
    return std::nullopt;
  }
}

Transfer make_transfer(Workspace& workspace, Node& source, Node* fixed) {
  Counterparts counterparts(workspace);
  if (fixed != nullptr) counterparts.put(*fixed, *fixed);
  Node& target = counterparts.copy(source);
  return {target, *Linker(workspace, counterparts.crossings, true).connect(source, target),
          *Linker(workspace, counterparts.crossings, false).connect(target, source)};
}

}  // namespace dilator::detail
