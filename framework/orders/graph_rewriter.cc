#include "orders/graph_rewriter.h"

#include "orders/envelope.h"
#include "orders/fixed_point.h"
#include "orders/primitive.h"
#include "orders/product.h"
#include "orders/sum.h"

namespace dilator::detail {
namespace {

class Substitution final : public GraphRewriter {
 public:
  Substitution(Workspace& workspace, const Node& x) : GraphRewriter(workspace), x_(x) {}

 private:
  Node* exchange(Node& original) override {
    return original.may_depend_on(x_) ? nullptr : &original;
  }

  const Node& x_;
};

}  // namespace

Node& GraphRewriter::copy(Node& original) {
  if (const auto found = copies_.find(&original); found != copies_.end()) return *found->second;
  Node& result = *deeper([&] {
    Node* exchanged = exchange(original);
    return exchanged != nullptr ? exchanged : &rebuild(original);
  });
  if (original.closed) result.closed = true;
  put(original, result);
  return result;
}

Node& GraphRewriter::rebuild(Node& original) {
  const Reading reading = reading_of_copy(original);
  const auto copy_all = [this](std::vector<Node*> parts) {
    for (Node*& part : parts) part = &copy(*part);
    return parts;
  };
  switch (original.kind()) {
    case Node::Kind::kSum:
      return workspace_.make<Sum>(reading, copy_all(static_cast<Sum&>(original).parts()));
    case Node::Kind::kProduct:
      return workspace_.make<Product>(reading, copy_all(static_cast<Product&>(original).parts()));
    case Node::Kind::kFixedPoint: {
      const auto& z = static_cast<FixedPoint&>(original);
      FixedPoint& result =
          make_fixed_point(workspace_, reading, z.base() != nullptr ? &copy(*z.base()) : nullptr);
      put(z, result);
      return result.tie(copy(z.body()));
    }
    case Node::Kind::kPrimitive: {
      const auto& node = static_cast<PrimitiveNode&>(original);
      return node.primitive()->over(workspace_, copy(node.argument()));
    }
    case Node::Kind::kEnvelope: {
      const auto& node = static_cast<Envelope&>(original);
      return workspace_.make<Envelope>(node.dilator(), copy(node.argument()));
    }
    default: return original;
  }
}

Node& substitute(Workspace& workspace, Node& node, const Node& x, Node& y) {
  Substitution substitution(workspace, x);
  substitution.put(x, y);
  return substitution.copy(node);
}

}  // namespace dilator::detail
