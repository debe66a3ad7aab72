#include "api/term_loader.h"

#include <absl/container/flat_hash_set.h>

#include "api/notations.h"

namespace dilator::detail {
namespace {

// Turns cells into a term tree in which shared parts have the same children. A reader would still
// walk each use of them, so the large ones stand there as holes, whose elements are remembered.
//
// The readers tell the parts of a term apart by their offsets. The cell with the index i gets the
// offset 2i, and its hole 2i + 1.
class TermLoader {
 public:
  TermLoader(const OrderState* order, const CellPlaces& places) : order_(order), places_(places) {}

  // Returns false if there are none.
  bool choose_holes(const TermCell& root) {
    constexpr std::uint64_t kLargestWithoutHole = 16;
    absl::flat_hash_set<const TermCell*> seen;
    for (std::vector pending = {&root}; !pending.empty();) {
      const TermCell* cell = pending.back();
      pending.pop_back();
      for (const SharedTerm& each : cell->parts) {
        spend();
        const TermCell* part = &TermCell::of(each);
        if (part->size <= kLargestWithoutHole) continue;
        if (seen.insert(part).second) {
          pending.push_back(part);
        } else {
          holes_.insert(part);
        }
      }
    }
    return !holes_.empty();
  }

  Term lower(const TermCell& cell, std::optional<Place> around = {}) {
    const auto found = indices_.find(&cell);
    const std::size_t index =
        found != indices_.end() ? found->second : deeper([&] { return add(cell, around); });
    Term term = entries_[index].term;
    if (holes_.contains(&cell)) {
      term = {nullptr, nullptr, index, DILATOR_TERM_POINT, 0, 0, term.height, term.offset + 1, 1};
    }
    return term;
  }

  Handle read(Node& node, const Term& term) {
    const auto fill = [this](Node& at, const Term& hole) { return element_for(at, hole.number); };
    return Reader{fill}.read(node, term);
  }

  // Whether a reader has refused a hole, as one does that opens its parts by itself.
  static bool is_at_hole(const Error& error) {
    const std::optional<Place> place = error.place();
    return place && place->offset % 2 == 1;
  }

  Error with_true_place(const Error& error) const {
    const std::optional<Place> place = error.place();
    const bool ours = place && place->length == 1 && place->offset / 2 < entries_.size();
    return {error.code(), error.what(), ours ? entries_[place->offset / 2].place : std::nullopt,
            error.limit()};
  }

 private:
  struct Entry {
    const TermCell* cell;
    Term term;
    std::optional<Place> place;
  };

  std::size_t add(const TermCell& cell, std::optional<Place> place) {
    if (const auto found = places_.find(&cell); found != places_.end()) place = found->second;
    const Term head = cell.head();
    std::vector<Term> parts;
    parts.reserve(cell.parts.size());
    for (const SharedTerm& part : cell.parts) parts.push_back(lower(TermCell::of(part), place));
    const std::size_t index = entries_.size();
    const bool is_element = head.kind == DILATOR_TERM_POINT;
    Term term = pool_.make(head.kind, parts, is_element ? index : head.number, text_of(head));
    term.offset = static_cast<std::uint32_t>(2 * index);
    term.extent = 1;
    if (order_ != nullptr) {
      Node& root = *order_->node;
      if (head.kind == kBracketTree) term = node_in_form(term, tree_form_of(*order_), pool_);
      // An order that is no fixed point can take its own elements only as notation.
      if (is_element && root.kind() != Node::Kind::kFixedPoint &&
          Access::belongs(root, cell.element)) {
        term = Writer{pool_, {}}.write(root, Access::handle(root, cell.element));
      }
    } else if (term.kind == DILATOR_TERM_SYMBOL && term.arity > 0 &&
               (cell.name == "k" || cell.name == "th")) {
      term.number = kNoCollapse;
    }
    entries_.push_back({&cell, term, place});
    return indices_[&cell] = index;
  }

  Handle element_for(Node& node, std::size_t index) {
    const Entry& entry = entries_.at(index);
    if (entry.cell->kind == SharedTerm::Kind::kElement)
      return Access::handle(node, entry.cell->element);
    const std::pair key(&node, index);
    if (const auto found = elements_.find(key); found != elements_.end()) return found->second;
    const Handle element = read(node, entry.term);
    return elements_[key] = element;
  }

  const OrderState* order_;  // null if the term is only to be printed
  const CellPlaces& places_;
  TermPool pool_;
  std::vector<Entry> entries_;
  absl::flat_hash_map<const TermCell*, std::size_t> indices_;
  absl::flat_hash_set<const TermCell*> holes_;
  absl::flat_hash_map<std::pair<Node*, std::size_t>, Handle> elements_;
};

}  // namespace

Handle load(const OrderState& order, const SharedTerm& term, const CellPlaces& places) {
  const TermCell& root = TermCell::of(term);
  if (root.height - 1 > limits().nesting) throw_past_limit("the term", Limit::kNesting);
  if (root.kind == SharedTerm::Kind::kElement) return Access::handle(*order.node, root.element);
  // After a failure with holes, a term that a text could hold is read again without them.
  const bool fits_in_text = root.size <= limits().input / 2;
  for (bool tries_holes = true;; tries_holes = false) {
    TermLoader loader(&order, places);
    const bool has_holes = tries_holes && loader.choose_holes(root);
    const Term lowered = loader.lower(root);
    try {
      return loader.read(*order.node, lowered);
    } catch (const Error& error) {
      if (has_holes && fits_in_text && error.is_bad_input()) continue;
      const Error placed = loader.with_true_place(error);
      if (error.is_bad_input() && has_holes && TermLoader::is_at_hole(error)) {
        throw_past_limit("this order shares no parts, and the whole term", Limit::kInput,
                         placed.place());
      }
      throw Error(placed);
    }
  }
}

std::string print(const SharedTerm& term, Notation notation) {
  const CellPlaces none;
  TermLoader loader(nullptr, none);
  try {
    return print(loader.lower(TermCell::of(term)), notation);
  } catch (const Error& error) {
    throw loader.with_true_place(error);
  }
}

}  // namespace dilator::detail
