// What is derived for structs, which Boost.Hana reflects, and for alternatives.
#pragma once

#include <boost/hana/for_each.hpp>
#include <utility>
#include <variant>

#include "dilator/sdk/boxed.h"

namespace dilator::sdk::detail {

template <Symbolic T>
constexpr SymbolSpelling spelling_of() {
  SymbolSpelling spelling{T::symbol};
  if constexpr (requires { requires std::is_convertible_v<decltype(*&T::unicode), const char*>; }) {
    spelling.unicode = T::unicode;
  }
  if constexpr (requires { requires std::is_convertible_v<decltype(*&T::latex), const char*>; }) {
    spelling.latex = T::latex;
  }
  return spelling;
}

// Null if the value meets the condition of its own type, or else the wording of that, which may be
// empty. It does not look at the conditions of the parts.
template <class T>
const char* broken_own_condition([[maybe_unused]] const T& value) {
  if constexpr (Conditional<T>) {
    constexpr bool kIsConst = requires { value.well_formed(); };
    static_assert(kIsConst, "well_formed() must be const");
    if constexpr (kIsConst) {
      if (value.well_formed()) return nullptr;
    }
    if constexpr (requires { T::condition; }) return T::condition;
    return "";
  } else {
    return nullptr;
  }
}

inline std::string refusal(const std::string& condition) {
  return "this is not well formed" + (condition.empty() ? "" : ": " + condition);
}

// A struct is written as a tuple, as its one field, or as f(x, y) if it has the `symbol` f.
template <Reflected T>
struct Field<T> {
  static constexpr std::uint32_t kArity = Parts<T>::All::kCount;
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

  static bool has_symbol(std::string_view name, std::uint32_t arity)
    requires Symbolic<T>
  {
    return name == T::symbol && arity == kArity;
  }

  static T read(const Term& term) {
    if constexpr (Symbolic<T>) {
      if (!term.spells(spelling_of<T>()) || term.arity() != kArity) {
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
    if (const char* broken = broken_own_condition(value)) term.reject(refusal(broken));
    return value;
  }

  static Term write(const T& value) {
    List<Term> parts;
    each(value, [&](auto field, const auto& member) { parts.push_back(field.write(member)); });
    if constexpr (Symbolic<T>) {
      return Term::spelled(spelling_of<T>(), parts);
    } else {
      return kTransparent ? parts[0] : Term::tuple(parts);
    }
  }

  // The host keeps the values of a recursive type. To make them afresh in each place would meet
  // the dead ends of one size again at every larger one.
  static std::optional<T> generate(std::uint32_t size) {
    if constexpr (kContainsItself<T>) {
      if (host_has(offsetof(dilator_host, choose_part))) {
        dilator_element part{};
        if (ask(&dilator_host::choose_part, put_part, size, &part) != DILATOR_YES) return {};
        T borrowing{};
        decode(part.words, borrowing);
        return std::as_const(borrowing);  // a copy, which outlives the words
      }
    }
    return generate_members(size);
  }

  static int put_part(const void* /*self*/, dilator_call* call, std::uint32_t size) {
    return enter(call, is_linear(), [&] {
      const std::optional<T> value = generate_members(size);
      if (!value) return DILATOR_NO;
      Words words;
      encode(*value, words);
      put(words);
      return DILATOR_YES;
    });
  }

  static std::optional<T> generate_members(std::uint32_t size) {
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
    alive = alive && size == 0 && broken_own_condition(value) == nullptr;
    return alive ? std::optional(std::move(value)) : std::nullopt;
  }

  static Rule count(Counting& rules) {
    return kContainsItself<T> ? rules.recursive<T>(count_members) : count_members(rules);
  }

  static Rule count_members(Counting& rules) {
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
  static constexpr bool kTagged = !(Symbolic<typename Unboxed<Ts>::type> && ...);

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

  static bool has_symbol(std::string_view name, std::uint32_t arity)
    requires(!kTagged)
  {
    return (Field<typename Unboxed<Ts>::type>::has_symbol(name, arity) || ...);
  }

  static std::size_t index_of(const Term& term) {
    if constexpr (kTagged) {
      if (term.is(DILATOR_TERM_TAG) && term.number() < sizeof...(Ts)) return term.number();
      term.reject("expected a tag from `0:` to `" + std::to_string(sizeof...(Ts) - 1) + ":`");
    } else {
      // One name may have several arities. With a wrong arity, the first says what it expects.
      const std::array named = {term.spells(spelling_of<typename Unboxed<Ts>::type>())...};
      const std::array arities = {Field<typename Unboxed<Ts>::type>::kArity...};
      for (std::size_t index = 0; index < named.size(); ++index) {
        if (named[index] && arities[index] == term.arity()) return index;
      }
      const auto first = std::ranges::find(named, true);
      if (first != named.end()) return static_cast<std::size_t>(first - named.begin());
      term.reject("expected one of" +
                  ((" `" + std::string(Unboxed<Ts>::type::symbol) + "`") + ...));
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

  static Rule count(Counting& rules) {
    Rule total = rules.atoms(0);
    ((total = rules.sum(total, Field<Ts>::count(rules))), ...);
    return total;
  }
};

}  // namespace dilator::sdk::detail
