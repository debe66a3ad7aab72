#pragma once

#include <vector>

#include "orders/fixed_point.h"
#include "orders/sum.h"
#include "orders/workspace.h"

namespace dilator::detail {

// The body of a fixed point as one sum, in which the sums that depend on the fixed point are
// written out. A body that is no such sum is the only summand.
class FlatBody {
 public:
  FlatBody(Workspace& workspace, FixedPoint& z) : z_(z), branches_{{&z.body(), 0}} {
    add(0);
    std::vector<Node*> parts;
    parts.reserve(leaves_.size());
    for (const std::size_t leaf : leaves_) parts.push_back(branches_[leaf].node);
    sum_ = &workspace.make<Sum>(Reading::kLinear, parts);
  }

  Sum& sum() const { return *sum_; }

  // The σ of a collapse, in the flat sum.
  Handle open(Handle s) const {
    Handle content = z_.content(s);
    const Branch* at = branches_.data();
    while (at->first_child != 0) {
      spend();
      const auto& inner = static_cast<Sum&>(*at->node);
      at = &branches_[at->first_child + inner.tag(content)];
      content = inner.content(content);
    }
    return sum_->inject(at->flat_tag, content);
  }

  Handle close(Handle sigma) const {
    Handle content = sum_->content(sigma);
    for (std::size_t at = leaves_[sum_->tag(sigma)]; at != 0; at = branches_[at].parent) {
      spend();
      const Branch& above = branches_[branches_[at].parent];
      const auto tag = static_cast<std::uint32_t>(at - above.first_child);
      content = static_cast<Sum&>(*above.node).inject(tag, content);
    }
    return z_.collapse(content);
  }

 private:
  struct Branch {
    Node* node;
    std::size_t parent;
    std::size_t first_child = 0;  // 0 for a summand of the flat sum
    std::uint32_t flat_tag = 0;
  };

  void add(std::size_t at) {
    spend(sizeof(Branch));
    Node& node = *branches_[at].node;
    if (node.kind() != Node::Kind::kSum || !depends_on(node, z_)) {
      branches_[at].flat_tag = static_cast<std::uint32_t>(leaves_.size());
      leaves_.push_back(at);
      return;
    }
    const std::size_t first = branches_[at].first_child = branches_.size();
    for (Node* part : node.inputs()) branches_.push_back({part, at});
    for (std::size_t child = first, end = branches_.size(); child < end; ++child)
      deeper([&] { add(child); });
  }

  FixedPoint& z_;
  std::vector<Branch> branches_;
  std::vector<std::size_t> leaves_;
  Sum* sum_ = nullptr;
};

}  // namespace dilator::detail
