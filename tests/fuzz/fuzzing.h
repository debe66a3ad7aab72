#pragma once

#include <cstdio>
#include <cstdlib>

#include "dilator/dilator.h"

namespace dilator::testing {

inline void insist(bool holds, std::string_view what) {
  if (holds) return;
  static_cast<void>(std::fprintf(stderr, "failed: %s\n", std::string(what).c_str()));
  std::abort();
}

// A refusal is an answer too, unless it blames a plugin or comes from a stray exception.
template <class T>
bool answers(const absl::StatusOr<T>& result) {
  const absl::Status& status = result.status();
  insist(status.ok() || absl::IsInvalidArgument(status) || absl::IsResourceExhausted(status) ||
             absl::IsNotFound(status),
         status.ToString());
  return status.ok();
}

// They keep each input quick.
inline Limits low_limits() {
  Limits limits;
  limits.nesting = 2000;
  limits.input = 1U << 16U;
  limits.expression = 500;
  limits.parameter = 50;
  limits.elements = 500;
  limits.work = 300'000;
  return limits;
}

inline const Registry& fuzzed_registry() {
  static const Registry registry = [] {
    Registry loaded(low_limits());
    insist(loaded.load_folder(DILATOR_PLUGINS).ok(), "the plugins load");
    return loaded;
  }();
  return registry;
}

// What every element must do.
inline void exercise(const Order& order, Element element) {
  for (const Notation notation : {Notation::kText, Notation::kShort, Notation::kUnicode}) {
    const auto text = order.print(element, notation);
    if (!answers(text)) return;
    const auto again = order.parse(*text);
    insist(absl::IsResourceExhausted(again.status()) || (again.ok() && *again == element), *text);
  }
  if (const auto transfer = Transfer::from(order); answers(transfer)) {
    if (const auto image = (*transfer)(element); answers(image)) {
      const auto preimage = transfer->preimage(*image);
      insist(!answers(preimage) || *preimage == element, "the inverse undoes the transfer");
    }
  }
  if (const auto ordinals = Ordinals::of(order); answers(ordinals)) {
    if (const auto value = ordinals->value(element); answers(value)) {
      const auto again = ordinals->element_at(*value);
      insist(absl::IsResourceExhausted(again.status()) || (again.ok() && *again == element),
             *value);
    }
  }
}

}  // namespace dilator::testing
