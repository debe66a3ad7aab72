// Turns an author's struct into the table of a ν or a presentation.
#pragma once

#include "dilator/sdk/reading.h"

namespace dilator::sdk {

// See DILATOR_BRIDGE_* in abi.h.
enum class Bridge : std::uint8_t {
  kNu = DILATOR_BRIDGE_NU,
  kLinearization = DILATOR_BRIDGE_LINEARIZATION,
  kIsomorphism = DILATOR_BRIDGE_ISOMORPHISM,
  kFixedPoint = DILATOR_BRIDGE_FIXED_POINT,
};

namespace detail {

template <class B>
class BridgeOf {
 public:
  static constexpr dilator_bridge table() {
    dilator_bridge table{};
    table.size = sizeof table;
    table.kind = static_cast<std::uint32_t>(B::kind);
    table.partial = is_partial();
    table.name = B::name;
    if constexpr (requires { B::argument; }) table.argument = B::argument;
    table.create = create;
    table.destroy = Instance<B>::destroy;
    if constexpr (DILATOR_HAS(B, forward)) table.forward = forward;
    if constexpr (DILATOR_HAS(B, backward)) table.backward = backward;
    if constexpr (HasPivot<B>) table.pivot = pivot;
    return table;
  }

 private:
  static constexpr bool is_partial() {
    if constexpr (requires { B::partial; }) {
      return B::partial;
    } else {
      return false;
    }
  }

  static int create(dilator_call* call, const dilator_parameter* given, size_t count, void** self) {
    return enter(call, !is_partial(), [&]() -> int {
      Instance<B>::create(Parameters(given, count), self);
      if constexpr (DILATOR_HAS(B, target)) {
        return put_text(Instance<B>::at(*self).target());
      } else {
        return DILATOR_YES;
      }
    });
  }

  static int pivot(dilator_call* call, std::uint32_t height) {
    return enter(call, !is_partial(), [&] { return put_text(B::pivot(height)); });
  }

  static int deliver(const std::optional<Term>& term, dilator_term* out) {
    if (!term) return DILATOR_NO;
    *out = term->raw();
    return DILATOR_YES;
  }

  static int forward(const void* self, dilator_call* call, const dilator_term* in,
                     dilator_term* out) {
    return enter(call, !is_partial(),
                 [&] { return deliver(Instance<B>::at(self).forward(Term(*in)), out); });
  }

  static int backward(const void* self, dilator_call* call, const dilator_term* in,
                      dilator_term* out) {
    return enter(call, !is_partial(),
                 [&] { return deliver(Instance<B>::at(self).backward(Term(*in)), out); });
  }
};

// The identity on terms, from the linear reading of D to its partial one.
template <class D>
struct OwnNu {
  static constexpr Bridge kind = D::nu;
  static constexpr const char* name = D::name;
};

}  // namespace detail
}  // namespace dilator::sdk
