// The ordinal values of elements, for the orders where a formula is known.
#pragma once

#include <absl/container/flat_hash_map.h>

#include "maps/convert.h"
#include "orders/valuation.h"

namespace dilator::detail {

class Values {
 public:
  explicit Values(Workspace& workspace) : workspace_(workspace), presentations_(workspace) {}

  // Throws NotFound where no formula is known. The result lives in the workspace.
  Valuation& of(Node& node);

  Workspace& workspace() const { return workspace_; }
  Presentations& presentations() { return presentations_; }

 private:
  Valuation& find(Node& node);
  Valuation& of_name(PrimitiveNode& name);

  Workspace& workspace_;
  Presentations presentations_;
  absl::flat_hash_map<const Node*, Valuation*> known_;  // null while in progress
};

// The type of an order that is to be part of another one, which must stay below ε₀.
const Ordinal& type_of_part(const Valuation& part);

}  // namespace dilator::detail
