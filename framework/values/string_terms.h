// Recognises a fixed point Z whose terms are strings: a start, and labels collapsed onto it one by
// one. That is so if Z has an initial segment of starts, and the rest of its body is L*Z for an
// order L of labels.
#pragma once

#include <functional>
#include <optional>
#include <utility>

#include "values/values.h"

namespace dilator::detail {

class FixedPoint;

// An isomorphism of some order with L*Z, with the labels given by their values.
struct Labelled {
  Ordinal labels;  // the type of L
  std::function<std::pair<Ordinal, Handle>(Handle)> split;
  std::function<Handle(const Ordinal&, Handle)> join;
};

struct Strings {
  Ordinal starts;  // the type of the starts
  // The value of a term if it is a start, and the start with a value.
  std::function<std::optional<Ordinal>(Handle)> start_value;
  std::function<Handle(const Ordinal&)> start_at;
  // Takes the other terms apart, and builds them.
  Labelled layer;
  bool self_labelled = false;  // L is Z itself, and `layer.labels` means nothing
};

// A finite ordinal as the number of collapses to be stacked. Refuses one past the nesting limit.
std::uint32_t depth_from(const Ordinal& finite);

// `own` is the valuation of z, which a self-labelled z needs for its labels.
std::optional<Strings> as_strings(Values& values, FixedPoint& z, Valuation& own);

}  // namespace dilator::detail
