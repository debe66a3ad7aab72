// Lays out the explanation of a value or a type.
#include "values/constructions.h"

namespace dilator::detail {

std::string operand(const Ordinal& ordinal, Notation notation) {
  const bool bare = ordinal.is_finite() || ordinal == Ordinal::omega() || ordinal.is_epsilon();
  return bare ? print(ordinal, notation) : cat("(", print(ordinal, notation), ")");
}

std::vector<std::string> explain(OrderValues& values, Handle element, std::uint32_t depth,
                                 Notation notation) {
  struct Pending {
    OrderValues* values;
    Handle element;
    std::uint32_t level;
  };
  std::vector<std::string> lines;
  absl::flat_hash_set<std::pair<OrderValues*, Handle>> seen;
  for (std::vector<Pending> pending = {{&values, element, 0}}; !pending.empty();) {
    const auto [order, handle, level] = pending.back();
    pending.pop_back();
    if (!seen.emplace(order, handle).second) continue;
    const bool of_type = handle == kNoHandle;
    const Reason why =
        of_type ? order->explain_type(notation) : order->explain_value(handle, notation);
    if (why.text.empty() && level > 0) continue;
    const std::string indent(2ULL * level, ' ');
    const std::string claim = of_type
                                  ? cat("the type is ", print(order->type, notation))
                                  : cat(abridged(print(order->node, handle, notation)),
                                        " has the value ", print(order->value(handle), notation));
    const bool cut = level >= depth && !why.premises.empty();
    lines.push_back(cat(indent, claim, why.text.empty() ? "" : ": ", why.text, cut ? " ..." : ""));
    spend(lines.back().size());
    for (const std::string& detail : why.details) lines.push_back(cat(indent, "| ", detail));
    for (std::size_t i = cut ? 0 : why.premises.size(); i-- > 0;) {
      pending.push_back({why.premises[i].first, why.premises[i].second, level + 1});
    }
  }
  return lines;
}

}  // namespace dilator::detail
