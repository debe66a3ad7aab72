// Orders and their elements.
//
// Threads: a Registry and an Expression may be shared freely. An Order changes as it is used, so
// it and everything made from it belong to one thread at a time. Each call of Expression::order()
// gives an independent one.
#pragma once

#include <absl/status/statusor.h>

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "dilator/basics.h"

namespace dilator {

namespace detail {
struct Access;
struct OrderState;
}  // namespace detail

// Stands for an element while its order lives. Equal elements of one order are equal here. An
// order refuses the elements of any other.
class Element {
 public:
  Element() = default;

  friend bool operator==(const Element&, const Element&) = default;

  template <class Hash>
  friend Hash AbslHashValue(Hash hash, const Element& element) {
    return Hash::combine(std::move(hash), element.order_, element.handle_);
  }

 private:
  friend struct detail::Access;

  std::uint64_t order_ = 0;
  std::uint32_t handle_ = 0;
};

struct NormalForm;
struct ReadOptions;
class SharedTerm;

// A linear or partial order. Copies share one order, which keeps every element it has met.
class Order {
 public:
  Reading reading() const;

  absl::StatusOr<Element> parse(std::string_view text) const;
  absl::StatusOr<Element> read(std::string_view text, const ReadOptions& options) const;
  absl::StatusOr<std::string> print(Element element, Notation notation = Notation::kText) const;

  // The same without text; see shared_term.h. A shared part is read once, and a collapse may be
  // left out as in the short notation.
  absl::StatusOr<Element> build(const SharedTerm& term) const;
  // The outermost layer of an element, as in the short notation, down to the parts that are
  // elements of this order again. For f(a, b) it is the symbol f with two parts of the kind
  // kElement.
  absl::StatusOr<SharedTerm> inspect(Element element) const;

  absl::StatusOr<Relation> compare(Element a, Element b) const;
  // Half the work of compare().
  absl::StatusOr<bool> less_equal(Element a, Element b) const;
  // Ascending, with repeats kept. For a linear order.
  absl::StatusOr<std::vector<Element>> sort(const std::vector<Element>& elements) const;

  // All elements up to the size: ascending if linear, and by size otherwise.
  absl::StatusOr<std::vector<Element>> enumerate(std::uint32_t size) const;
  // The numbers of elements of the sizes 1 to `size`, in decimal.
  absl::StatusOr<std::vector<std::string>> count(std::uint32_t size) const;
  // A random element of about that size, the same for the same seed. NotFound if none turns up.
  absl::StatusOr<Element> sample(std::uint32_t size, std::uint64_t seed) const;

  // For an order D(X) from Expression::apply: X, and Definition 2.1 and Lemma 2.2.
  std::optional<Order> argument() const;
  absl::StatusOr<std::vector<Element>> support(Element element) const;
  absl::StatusOr<NormalForm> normal_form(Element element) const;

 private:
  friend struct detail::Access;
  explicit Order(std::shared_ptr<const detail::OrderState> state) : state_(std::move(state)) {}

  std::shared_ptr<const detail::OrderState> state_;
};

struct NormalForm {
  std::vector<Element> support;  // in X; ascending if X is linear
  Order order;                   // D over numerals, with i standing for support[i]
  Element shape;                 // in that order
};

}  // namespace dilator
