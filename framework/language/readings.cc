#include "language/readings.h"

#include <algorithm>

namespace dilator::detail {
namespace {

// An order with only a linear reading may stand where a partial order is wanted.
Readings widened(Readings readings) {
  if (!readings.partial && readings.linear->free == 0)
    return {readings.linear, readings.linear, {}};
  return readings;
}

const Error& obstacle_of(const Readings& readings) {
  return readings.obstacle.value();  // NOLINT(bugprone-unchecked-optional-access): one is missing
}

ExprPtr build(Expr shape, const std::vector<Readings>& parts, Reading reading) {
  shape.reading = reading;
  for (const Readings& part : parts) {
    shape.parts.push_back(reading == Reading::kLinear ? part.linear : part.partial);
  }
  // What linear(F) is applied to stays linear with it.
  if (shape.kind == Expr::Kind::kApply && shape.parts[0]->kind == Expr::Kind::kPinned &&
      reading == Reading::kLinear) {
    shape.parts[0] = ExprPtr(shape.parts[0]->parts[0]);
    return finish({Expr::Kind::kPinned, reading, {finish(shape)}});
  }
  return finish(shape);
}

}  // namespace

const ExprPtr& Readings::demand(Reading reading, const std::string& demand) const {
  const ExprPtr& wanted = reading == Reading::kLinear ? linear : partial;
  if (wanted) return wanted;
  const Error& cause = obstacle_of(*this);
  throw_bad_input(refused ? cause.what() : cat(cause.what(), ", but ", demand), cause.place());
}

Readings only(const ExprPtr& expr, const std::string& text, std::optional<Place> place) {
  const bool linear = expr->reading == Reading::kLinear;
  const Error obstacle(absl::StatusCode::kInvalidArgument,
                       cat("`", text, "` has only a ", linear ? "linear" : "partial", " reading"),
                       place);
  return widened({linear ? expr : nullptr, linear ? nullptr : expr, obstacle});
}

Readings combine(const Expr& shape, const std::vector<Readings>& parts,
                 std::optional<Place> place) {
  const auto not_linear = std::ranges::find(parts, nullptr, &Readings::linear);
  const auto not_partial = std::ranges::find(parts, nullptr, &Readings::partial);
  if (not_linear != parts.end() && not_partial != parts.end()) {
    not_partial->demand(Reading::kPartial, obstacle_of(*not_linear).what());
  }
  Readings result;
  if (not_linear == parts.end()) {
    result.linear = build(shape, parts, Reading::kLinear);
  } else {
    result.obstacle = not_linear->obstacle;
  }
  if (not_partial != parts.end()) {
    result.obstacle = not_partial->obstacle;
    result.refused = not_partial->refused;
    return result.refused ? result : widened(result);
  }
  try {
    result.partial = build(shape, parts, Reading::kPartial);
  } catch (const Error& error) {
    if (!error.is_bad_input()) throw;
    if (!result.linear) throw_bad_input(error.what(), place);
    result.obstacle.emplace(error.code(), error.what(), place);
    result.refused = true;
  }
  return result;
}

}  // namespace dilator::detail
