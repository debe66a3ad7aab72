// The types from which an element is built, and what is derived for each of them.
#pragma once

#include <algorithm>
#include <vector>

#include "dilator/sdk/rules.h"
#include "dilator/sdk/term.h"

namespace dilator::sdk {

// A natural number. Its size is n + 1, as in omega.
using Number = std::uint32_t;

// A number below `kCount`. Its size is 1.
template <std::uint32_t kCount>
struct Below {
  std::uint32_t value = 0;

  friend auto operator<=>(Below, Below) = default;
};

// Points in braces. They come decreasing in the linear reading, and in some fixed order otherwise.
struct Multiset : List<Point> {
  using List<Point>::List;
};

// The same without repeats.
struct Set : List<Point> {
  using List<Point>::List;
};

using Words = List<std::uint32_t, 8>;

namespace detail {

template <std::uint32_t kCount>
inline constexpr bool kIsSmall<Below<kCount>> = true;

using Cursor = const std::uint32_t*;

// Each kind of field has these members. Here they are only declared, for a type that is no field.
template <class T>
struct Field {
  using IsNoField = void;

  static void encode(const T& value, Words& words);
  static void decode(Cursor& at, T& value);
  static T read(const Term& term);
  static Term write(const T& value);
  static void visit(const T& /*value*/, const auto& /*f*/) {}
  static void map(T& /*value*/, const auto& /*f*/) {}
  static std::optional<T> generate(std::uint32_t size);
  static Rule count(Counting& rules);
};

template <>
struct Field<Point> {
  static void encode(Point point, Words& words) { words.push_back(point.id); }
  static void decode(Cursor& at, Point& point) { point.id = *at++; }
  static Point read(const Term& term) { return term.point(); }
  static Term write(Point point) { return Term::of(point); }
  static void visit(Point point, const auto& f) { f(point); }
  static void map(Point& point, const auto& f) { point = f(point); }
  static std::optional<Point> generate(std::uint32_t size) { return choose_point(size); }
  static Rule count(Counting& rules) { return rules.points(); }
};

template <>
struct Field<Number> {
  static void encode(Number number, Words& words) { words.push_back(number); }
  static void decode(Cursor& at, Number& number) { number = *at++; }
  static Number read(const Term& term, std::uint64_t bound = UINT32_MAX) {
    if (!term.is(DILATOR_TERM_NUMBER) || term.number() >= bound) {
      term.reject("expected a number below " + std::to_string(bound));
    }
    return static_cast<Number>(term.number());
  }
  static Term write(Number number) { return Term::numeral(number); }
  static void visit(Number /*number*/, const auto& /*f*/) {}
  static void map(Number& /*number*/, const auto& /*f*/) {}
  static std::optional<Number> generate(std::uint32_t size) { return size - 1; }
  static Rule count(Counting& rules) {
    return rules.product(rules.atoms(), rules.sequence(rules.atoms()));
  }
};

template <std::uint32_t kCount>
struct Field<Below<kCount>> {
  using T = Below<kCount>;

  static void encode(T number, Words& words) { words.push_back(number.value); }
  static void decode(Cursor& at, T& number) { number.value = *at++; }
  static T read(const Term& term) { return {Field<Number>::read(term, kCount)}; }
  static Term write(T number) { return Term::numeral(number.value); }
  static void visit(T /*number*/, const auto& /*f*/) {}
  static void map(T& /*number*/, const auto& /*f*/) {}
  static std::optional<T> generate(std::uint32_t size) {
    const auto choice = size == 1 ? choose(kCount) : std::nullopt;
    return choice ? std::optional(T{*choice}) : std::nullopt;
  }
  static Rule count(Counting& rules) { return rules.atoms(kCount); }
};

// What lists and sets share. The brackets add 1 to the size.
template <class T>
struct Collection {
  using Entry = Field<typename T::value_type>;

  static void encode(const T& list, Words& words) {
    words.push_back(static_cast<std::uint32_t>(list.size()));
    for (const auto& entry : list) Entry::encode(entry, words);
  }
  static void decode(Cursor& at, T& list) {
    using Value = typename T::value_type;
    const std::uint32_t size = *at++;
    if constexpr (std::is_base_of_v<List<Point>, T> || std::is_same_v<List<Number>, T>) {
      list.borrow({reinterpret_cast<const Value*>(at), size});
      at += size;
    } else {
      list.resize(size);
      for (Value& entry : list) Entry::decode(at, entry);
    }
  }
  static T read_entries(const Term& term) {
    T list;
    while (list.size() < term.arity()) list.push_back(Entry::read(term[list.size()]));
    return list;
  }
  static List<Term> write_entries(const T& list) {
    List<Term> terms;
    for (const auto& entry : list) terms.push_back(Entry::write(entry));
    return terms;
  }
  static void visit(const T& list, const auto& f) {
    for (const auto& entry : list) Entry::visit(entry, f);
  }
  static void map(T& list, const auto& f) {
    for (auto& entry : list) Entry::map(entry, f);
  }
  // `may_follow` cuts a dead end short.
  static std::optional<T> generate_entries(std::uint32_t size, const auto& may_follow) {
    T list;
    for (--size; size > 0;) {
      const std::uint32_t share = std::is_same_v<Entry, Field<Point>>
                                      ? choose_size(size).value_or(0)
                                      : choose(size).value_or(0) + 1;
      auto entry = share > 0 ? Entry::generate(share) : std::nullopt;
      if (!entry || (!list.empty() && !may_follow(list.back(), *entry))) return std::nullopt;
      list.push_back(std::move(*entry));
      size -= share;
    }
    return list;
  }
};

template <class T>
struct Sequence : Collection<T> {
  static T read(const Term& term) {
    if (!term.is(DILATOR_TERM_LIST)) term.reject("expected a list such as `[x, y]`");
    return Sequence::read_entries(term);
  }
  static Term write(const T& list) { return Term::list(Sequence::write_entries(list)); }
  static std::optional<T> generate(std::uint32_t size) {
    return Sequence::generate_entries(size, [](const auto&, const auto&) { return true; });
  }
  static Rule count(Counting& rules) {
    return rules.product(rules.atoms(), rules.sequence(Sequence::Entry::count(rules)));
  }
};

template <class T, std::size_t kInline>
struct Field<List<T, kInline>> : Sequence<List<T, kInline>> {};
template <class T>
struct Field<std::vector<T>> : Sequence<std::vector<T>> {};

template <class T, bool kRepeats>
struct Bag : Collection<T> {
  // Equal elements must get equal words. A heap stays in bounds whatever the order answers.
  static void arrange(T& bag) {
    const auto above = [](Point a, Point b) { return is_linear() ? a > b : a.id > b.id; };
    if (std::is_sorted(bag.begin(), bag.end(), above)) return;
    std::make_heap(bag.begin(), bag.end(), above);
    std::sort_heap(bag.begin(), bag.end(), above);
  }
  static T read(const Term& term) {
    if (!term.is(DILATOR_TERM_SET)) term.reject("expected braces such as `{x, y}`");
    T bag = Bag::read_entries(term);
    arrange(bag);
    if (!kRepeats && std::adjacent_find(bag.begin(), bag.end()) != bag.end()) {
      term.reject("a set has no repeats");
    }
    return bag;
  }
  static Term write(const T& bag) { return Term::set(Bag::write_entries(bag)); }
  static void map(T& bag, const auto& f) {
    Collection<T>::map(bag, f);
    arrange(bag);
  }
  static std::optional<T> generate(std::uint32_t size) {
    auto bag = Bag::generate_entries(
        size, [](Point a, Point b) { return a.id > b.id || (kRepeats && a == b); });
    if (bag) arrange(*bag);
    return bag;
  }
  static Rule count(Counting& rules) {
    const Rule points = rules.points();
    return rules.product(rules.atoms(), kRepeats ? rules.multiset(points) : rules.set(points));
  }
};

template <>
struct Field<Multiset> : Bag<Multiset, true> {};
template <>
struct Field<Set> : Bag<Set, false> {};

}  // namespace detail
}  // namespace dilator::sdk
