// What is derived for structs, which Boost.Hana reflects, and for alternatives.
#pragma once

#include <boost/hana/accessors.hpp>
#include <boost/hana/concept/struct.hpp>
#include <boost/hana/define_struct.hpp>
#include <boost/hana/for_each.hpp>
#include <boost/hana/length.hpp>
#include <boost/hana/second.hpp>
#include <utility>
#include <variant>

#include "dilator/sdk/fields.h"

// Declares the fields of a struct: DILATOR_FIELDS(Pair, (Point, first), (Point, second)).
#define DILATOR_FIELDS BOOST_HANA_DEFINE_STRUCT

namespace dilator::sdk::detail {

template <class T>
concept Reflected = boost::hana::Struct<T>::value;

template <class T>
concept Symbolic = requires { std::string_view(T::symbol); };

// A struct is written as a tuple, as its one field, or as f(x, y) if it has the `symbol` f.
template <Reflected T>
struct Field<T> {
  static constexpr std::uint32_t kArity =
      decltype(boost::hana::length(boost::hana::accessors<T>()))::value;
  static constexpr bool kTransparent = kArity == 1 && !Symbolic<T>;
  static constexpr bool kAddsToSize = kArity == 0 || Symbolic<T>;

  // Calls f(Field<Member>(), member) for each member.
  static void each(auto& value, const auto& f) {
    boost::hana::for_each(boost::hana::accessors<T>(), [&](auto accessor) {
      auto& member = boost::hana::second(accessor)(value);
      f(Field<std::remove_cvref_t<decltype(member)>>(), member);
    });
  }

  static void encode(const T& value, Words& words) {
    each(value, [&](auto field, const auto& member) { field.encode(member, words); });
  }
  static void decode(Cursor& at, T& value) {
    each(value, [&](auto field, auto& member) { field.decode(at, member); });
  }
  static void visit(const T& value, const auto& f) {
    each(value, [&](auto field, const auto& member) { field.visit(member, f); });
  }
  static void map(T& value, const auto& f) {
    each(value, [&](auto field, auto& member) { field.map(member, f); });
  }

  static T read(const Term& term) {
    if constexpr (Symbolic<T>) {
      if (term.name() != T::symbol || term.arity() != kArity) {
        term.reject("expected " + std::string(T::symbol) + "/" + std::to_string(kArity));
      }
    } else if (!kTransparent && (!term.is(DILATOR_TERM_TUPLE) || term.arity() != kArity)) {
      term.reject("expected a tuple of " + std::to_string(kArity) + " components");
    }
    T value{};
    std::size_t next = 0;
    each(value, [&](auto field, auto& member) {
      member = field.read(kTransparent ? term : term[next++]);
    });
    return value;
  }

  static Term write(const T& value) {
    List<Term> parts;
    each(value, [&](auto field, const auto& member) { parts.push_back(field.write(member)); });
    if constexpr (Symbolic<T>) {
      return Term::symbol(T::symbol, parts);
    } else {
      return kTransparent ? parts[0] : Term::tuple(parts);
    }
  }

  static std::optional<T> generate(std::uint32_t size) {
    if (kAddsToSize) --size;
    T value{};
    std::uint32_t later = kArity;
    bool alive = true;
    each(value, [&](auto field, auto& member) {
      const auto share = alive ? choose_share(size, --later) : std::nullopt;
      auto made = share ? field.generate(*share) : std::nullopt;
      alive = made.has_value();
      if (made) member = std::move(*made);
    });
    return alive && size == 0 ? std::optional(std::move(value)) : std::nullopt;
  }

  static Rule count(Rules& rules) {
    Rule total = kAddsToSize ? rules.atoms() : rules.empty();
    const T value{};
    each(value, [&](auto field, const auto&) { total = rules.product(total, field.count(rules)); });
    return total;
  }
};

// Alternatives are written with tags, as in 1:x, unless each has a symbol.
template <class... Ts>
struct Field<std::variant<Ts...>> {
  using T = std::variant<Ts...>;
  static constexpr bool kTagged = !(Symbolic<Ts> && ...);

  // Calls f(Field<Alternative>(), alternative) for the one that is held.
  static auto held(auto& value, const auto& f) {
    return std::visit(
        [&](auto& part) { return f(Field<std::remove_cvref_t<decltype(part)>>(), part); }, value);
  }

  static T blank(std::size_t index) {
    T value;
    [&]<std::size_t... kIndices>(std::index_sequence<kIndices...>) {
      ((index == kIndices ? void(value.template emplace<kIndices>()) : void()), ...);
    }(std::index_sequence_for<Ts...>());
    return value;
  }

  static void encode(const T& value, Words& words) {
    words.push_back(static_cast<std::uint32_t>(value.index()));
    held(value, [&](auto field, const auto& part) { field.encode(part, words); });
  }
  static void decode(Cursor& at, T& value) {
    value = blank(*at++);
    held(value, [&](auto field, auto& part) { field.decode(at, part); });
  }
  static void visit(const T& value, const auto& f) {
    held(value, [&](auto field, const auto& part) { field.visit(part, f); });
  }
  static void map(T& value, const auto& f) {
    held(value, [&](auto field, auto& part) { field.map(part, f); });
  }

  static std::size_t index_of(const Term& term) {
    if constexpr (kTagged) {
      if (term.is(DILATOR_TERM_TAG) && term.number() < sizeof...(Ts)) return term.number();
      term.reject("expected a tag from `0:` to `" + std::to_string(sizeof...(Ts) - 1) + ":`");
    } else {
      std::size_t index = 0;
      if (((term.name() == Ts::symbol || (++index, false)) || ...)) return index;
      term.reject("expected one of" + ((" `" + std::string(Ts::symbol) + "`") + ...));
    }
  }

  static T read(const Term& term) {
    T value = blank(index_of(term));
    held(value, [&](auto field, auto& part) { part = field.read(kTagged ? term[0] : term); });
    return value;
  }

  static Term write(const T& value) {
    const Term inner = held(value, [](auto field, const auto& part) { return field.write(part); });
    return kTagged ? Term::tag(value.index(), inner) : inner;
  }

  static std::optional<T> generate(std::uint32_t size) {
    T value = blank(choose(sizeof...(Ts)).value_or(0));
    const bool alive = held(value, [&](auto field, auto& part) {
      auto made = field.generate(size);
      if (made) part = std::move(*made);
      return made.has_value();
    });
    return alive ? std::optional(std::move(value)) : std::nullopt;
  }

  static Rule count(Rules& rules) {
    Rule total = rules.atoms(0);
    ((total = rules.sum(total, Field<Ts>::count(rules))), ...);
    return total;
  }
};

}  // namespace dilator::sdk::detail
