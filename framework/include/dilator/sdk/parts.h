// What the type of an element is made of, as the compiler sees it.
#pragma once

#include <boost/hana/accessors.hpp>
#include <boost/hana/concept/struct.hpp>
#include <boost/hana/define_struct.hpp>
#include <boost/hana/second.hpp>
#include <boost/hana/unpack.hpp>
#include <cstddef>
#include <string_view>
#include <type_traits>
#include <variant>
#include <vector>

// Declares the fields of a struct: DILATOR_FIELDS(Pair, (Point, first), (Point, second)).
#define DILATOR_FIELDS BOOST_HANA_DEFINE_STRUCT

namespace dilator::sdk {

template <class T, std::size_t kInline>
class List;
template <class T>
class Boxed;

namespace detail {

template <class T>
concept Reflected = boost::hana::Struct<T>::value;

template <class T>
concept Symbolic = requires { std::string_view(T::symbol); };

template <class T>
concept Conditional = Reflected<T> && requires(T value) { static_cast<bool>(value.well_formed()); };

template <class... Ts>
struct Types {
  static constexpr std::size_t kCount = sizeof...(Ts);
  template <class T>
  static constexpr bool kHas = (std::is_same_v<T, Ts> || ...);
};

// The types that stand directly in a T, and whether one of them may have the whole size of the T.
template <bool kWhole, class... Ts>
struct MadeOf {
  using All = Types<Ts...>;
  using Unshrunk = std::conditional_t<kWhole, All, Types<>>;
};

template <class T>
struct Parts : MadeOf<false> {};
template <class T, std::size_t kInline>
struct Parts<List<T, kInline>> : MadeOf<false, T> {};
template <class T>
struct Parts<std::vector<T>> : MadeOf<false, T> {};
template <class T>
struct Parts<Boxed<T>> : MadeOf<true, T> {};
template <class... Ts>
struct Parts<std::variant<Ts...>> : MadeOf<true, Ts...> {};

template <class T>
struct MembersOf {
  template <class... Accessors>
  constexpr auto operator()(Accessors... each) const {
    return MadeOf<
        sizeof...(each) == 1 && !Symbolic<T>,
        std::remove_cvref_t<decltype(boost::hana::second(each)(std::declval<T&>()))>...>();
  }
};
template <Reflected T>
struct Parts<T> : decltype(boost::hana::unpack(boost::hana::accessors<T>(), MembersOf<T>())){};

// The types that are pending, those that stand in them, and so on. With kUnshrunk, only those that
// may be as large as the whole.
template <bool kUnshrunk, class... Seen, class... Pending>
constexpr auto closure(Types<Seen...> seen, Types<Pending...> /*pending*/) {
  if constexpr (sizeof...(Pending) == 0) {
    return seen;
  } else {
    return []<class T, class... Rest>(Types<T, Rest...>) {
      if constexpr (Types<Seen...>::template kHas<T>) {
        return closure<kUnshrunk>(Types<Seen...>(), Types<Rest...>());
      } else {
        return []<class... More>(Types<More...>) {
          return closure<kUnshrunk>(Types<Seen..., T>(), Types<Rest..., More...>());
        }(std::conditional_t<kUnshrunk, typename Parts<T>::Unshrunk, typename Parts<T>::All>());
      }
    }(Types<Pending...>());
  }
}

// T and all types inside it.
template <class T>
using Within = decltype(closure<false>(Types<>(), Types<T>()));

template <class T>
constexpr bool kContainsItself =
    decltype(closure<false>(Types<>(), typename Parts<T>::All()))::template kHas<T>;

// Such a type would have infinitely many values of one size.
template <class T>
constexpr bool kContainsItselfUnshrunk =
    decltype(closure<true>(Types<>(), typename Parts<T>::Unshrunk()))::template kHas<T>;

// Whether the values of T nest to any depth.
template <class T>
constexpr bool kNests =
    []<class... Ts>(Types<Ts...>) { return (kContainsItself<Ts> || ...); }(Within<T>());

template <class T>
constexpr bool kHasConditions =
    []<class... Ts>(Types<Ts...>) { return (Conditional<Ts> || ...); }(Within<T>());

// The bytes of one value of each type in T. A level of recursion holds a few copies of these.
template <class T>
constexpr std::size_t kBytesOfParts =
    []<class... Ts>(Types<Ts...>) { return (sizeof(Ts) + ...); }(Within<T>());

}  // namespace detail
}  // namespace dilator::sdk
