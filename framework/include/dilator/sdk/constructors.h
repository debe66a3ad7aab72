// Which fields make an element a free constructor applied to points; see DILATOR_FREE.
#pragma once

#include <boost/hana/unpack.hpp>
#include <type_traits>
#include <variant>
#include <vector>

#include "dilator/sdk/reflection.h"

namespace dilator::sdk::detail {

template <Reflected T>
constexpr auto field_types() {
  return boost::hana::unpack(boost::hana::accessors<T>(), [](auto... accessors) {
    using Each = void(
        std::remove_cvref_t<decltype(boost::hana::second(accessors)(std::declval<T&>()))> * ...);
    return static_cast<Each*>(nullptr);
  });
}

// Whether the derived notation of T is a symbol, a tuple or a list with nothing but points in it.
template <class T>
struct IsFree
    : std::bool_constant<std::is_same_v<T, List<Point>> || std::is_same_v<T, std::vector<Point>>> {
};

template <class T, class... Fields>
constexpr bool are_free_fields(void (* /*types*/)(Fields*...)) {
  if constexpr (requires(const T value) { value.well_formed(); }) {
    return false;
  } else if constexpr (Field<T>::kTransparent) {
    return (IsFree<Fields>::value && ...);
  } else {
    return (std::is_same_v<Fields, Point> && ...);
  }
}

template <Reflected T>
struct IsFree<T> : std::bool_constant<are_free_fields<T>(decltype(field_types<T>())())> {};

template <class... Ts>
struct IsFree<std::variant<Ts...>>
    : std::bool_constant<((Symbolic<Ts> && IsFree<Ts>::value) && ...)> {};

// The flags for one reading of D. `kDerived` says that D leaves its notation, its words, its
// supports and its members to the SDK. The order is D's own code, so only D can declare that.
template <class D, bool kLinear, bool kDerived>
constexpr std::uint32_t constructor_flags() {
  bool is_free = false;
  if constexpr (requires { std::bool_constant<D::free_constructors>(); }) {
    is_free = D::free_constructors;
  } else if constexpr (kDerived) {
    is_free = IsFree<typename D::Element>::value;
  }
  bool is_ordered = false;
  if constexpr (kLinear && requires { std::bool_constant<D::lexicographic_constructors>(); })
    is_ordered = D::lexicographic_constructors;
  if constexpr (!kLinear && requires { std::bool_constant<D::componentwise_constructors>(); })
    is_ordered = D::componentwise_constructors;
  if (is_ordered) return DILATOR_FREE | DILATOR_ORDERED;
  return is_free ? DILATOR_FREE : 0;
}

}  // namespace dilator::sdk::detail
