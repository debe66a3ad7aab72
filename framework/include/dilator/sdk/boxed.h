// A field by which a struct contains its own type once, where a List would contain it many times.
#pragma once

#include "dilator/sdk/fields.h"

namespace dilator::sdk {

// One T, kept elsewhere so that T may still be incomplete. It is copied, compared and written as
// the T itself. By default it holds T{}.
template <class T>
class Boxed {
 public:
  Boxed() = default;
  template <std::same_as<T> Value>
  Boxed(Value value) {  // NOLINT(google-explicit-constructor): it stands for the value
    held_.push_back(std::move(value));
  }

  const T& operator*() const { return held_.empty() ? detail::blank<T>() : held_.front(); }
  T& operator*() {
    held_.resize(1);
    return held_.front();
  }
  const T* operator->() const { return &**this; }
  T* operator->() { return &**this; }

  friend bool operator==(const Boxed& a, const Boxed& b) { return *a == *b; }
  friend std::strong_ordering operator<=>(const Boxed& a, const Boxed& b) { return *a <=> *b; }

 private:
  List<T, 0> held_;
};

namespace detail {

template <class T>
struct Field<Boxed<T>> {
  static void encode(const Boxed<T>& box, Words& words) { Field<T>::encode(*box, words); }
  static void decode(Cursor& at, Boxed<T>& box) { Field<T>::decode(at, *box); }
  static Boxed<T> read(const Term& term) { return Field<T>::read(term); }
  static Term write(const Boxed<T>& box) { return Field<T>::write(*box); }
  static void visit(const Boxed<T>& box, const auto& f) { Field<T>::visit(*box, f); }
  static void map(Boxed<T>& box, const auto& f) { Field<T>::map(*box, f); }
  static std::optional<Boxed<T>> generate(std::uint32_t size) {
    std::optional<T> value = Field<T>::generate(size);
    return value ? std::optional(Boxed<T>(std::move(*value))) : std::nullopt;
  }
  static Rule count(Counting& rules) { return Field<T>::count(rules); }
};

template <class T>
struct Unboxed : std::type_identity<T> {};
template <class T>
struct Unboxed<Boxed<T>> : std::type_identity<T> {};

}  // namespace detail
}  // namespace dilator::sdk
