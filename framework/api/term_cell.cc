#include "api/term_cell.h"

#include <absl/strings/numbers.h>

#include "api/access.h"
#include "terms/names.h"

namespace dilator::detail {
namespace {

// The first nine kinds have the numbers of the ABI.
static_assert(static_cast<int>(SharedTerm::Kind::kCollapse) == DILATOR_TERM_COLLAPSE);

SharedTerm::Kind shared_kind(std::uint32_t kind) {
  if (kind == DILATOR_TERM_ORDINAL) return SharedTerm::Kind::kOrdinal;
  if (kind == kBracketTree) return SharedTerm::Kind::kTree;
  if (kind > DILATOR_TERM_COLLAPSE) throw_plugin_fault("a plugin", "wrote a term of a bridge");
  return static_cast<SharedTerm::Kind>(kind);
}

// Writes elements of one order down to its next elements. Those of the fixed points within it are
// written whole, and each of them once.
class LayerWriter {
 public:
  explicit LayerWriter(Node& root) : root_(root) {}

  SharedTerm write(Node& node, Handle element) {
    const auto replace = [this](Node& inner, Handle part) -> std::optional<Term> {
      if (inner.kind() != Node::Kind::kFixedPoint) return std::nullopt;
      return pool_.make(DILATOR_TERM_POINT, {}, index_of(inner, part));
    };
    const Term term = node.write(element, Writer{pool_, replace});
    return share(
        is_elided(term) ? term.children[0] : term,
        [this](const Term& hole) { return parts_.at(hole.number); }, nullptr);
  }

 private:
  std::size_t index_of(Node& node, Handle element) {
    if (const auto found = indices_.find(std::pair(&node, element)); found != indices_.end()) {
      return found->second;
    }
    SharedTerm part = &node == &root_ ? Access::element(node, element) : write(node, element);
    parts_.push_back(std::move(part));
    return indices_[std::pair(&node, element)] = parts_.size() - 1;
  }

  Node& root_;
  TermPool pool_;
  std::vector<SharedTerm> parts_;
  absl::flat_hash_map<std::pair<Node*, Handle>, std::size_t> indices_;
};

}  // namespace

TermCell::TermCell(SharedTerm::Kind of_kind, std::vector<SharedTerm> its_parts,
                   std::uint64_t its_number, std::string its_name)
    : kind(of_kind), parts(std::move(its_parts)), number(its_number), name(std::move(its_name)) {
  for (const SharedTerm& part : parts) {
    size = std::min(size + of(part).size, UINT64_MAX / 2);
    height = std::max(height, of(part).height + 1);
  }
  if (kind == SharedTerm::Kind::kSymbol && number != kMayCollapse) number = 0;
  if (kind == SharedTerm::Kind::kTheta && name.empty()) name = cat("th", number);
  if (kind == SharedTerm::Kind::kNumber) {
    if (name.empty()) name = cat(number);
    if (!absl::SimpleAtoi(name, &number)) number = UINT64_MAX;
  }
}

TermCell::~TermCell() {
  dismantle(*this, [](TermCell& cell, std::vector<std::shared_ptr<const TermCell>>& pending) {
    for (SharedTerm& part : cell.parts) pending.push_back(std::move(part.cell_));
    cell.parts.clear();
  });
}

Term TermCell::head() const {
  using Kind = SharedTerm::Kind;
  const auto require = [](bool holds, const char* rule) {
    if (!holds) throw_bad_input(rule);
  };
  Term term{};
  term.kind = static_cast<std::uint32_t>(kind);
  term.number = number;
  term.text = name.data();
  term.text_length = static_cast<std::uint32_t>(name.size());
  switch (kind) {
    case Kind::kNumber:
      require(parts.empty() && is_numeral(name), "a number has digits, and no parts");
      break;
    case Kind::kSymbol:
      require(is_symbol(name), "the name of a symbol is a line of UTF-8 text, and not empty");
      break;
    case Kind::kTag:
    case Kind::kLeaf: require(parts.size() == 1, "a tag or a leaf has one part"); break;
    case Kind::kTheta:
      require(!parts.empty() && is_symbol(name), "a theta has at least one part");
      break;
    case Kind::kCollapse:
      require(!parts.empty() && (name == "th" || name == "k"),
              "a collapse has a part, and the name th or k");
      break;
    case Kind::kOrdinal:
      require(parts.empty(), "an ordinal has no parts");
      term.kind = DILATOR_TERM_ORDINAL;
      break;
    case Kind::kTree: term.kind = kBracketTree; break;
    case Kind::kElement:
      require(parts.empty(), "an element has no parts");
      term.kind = DILATOR_TERM_POINT;
      break;
    case Kind::kTuple:
    case Kind::kList:
    case Kind::kSet: break;
  }
  return term;
}

SharedTerm share(const Term& term, absl::FunctionRef<SharedTerm(const Term&)> fill,
                 CellPlaces* places) {
  const auto copy = [&] {
    spend(sizeof(TermCell) / 4);  // so that the work limit bounds the memory too
    std::vector<SharedTerm> parts;
    parts.reserve(term.arity);
    for (const Term& child : children(term)) parts.push_back(share(child, fill, places));
    return SharedTerm(shared_kind(term.kind), std::move(parts), term.number,
                      std::string(text_of(term)));
  };
  const bool has_names =
      term.kind == DILATOR_TERM_ORDINAL && text_of(term).find('$') != std::string_view::npos;
  SharedTerm shared = term.kind == DILATOR_TERM_POINT || has_names ? fill(term) : deeper(copy);
  if (places != nullptr) places->emplace(&TermCell::of(shared), place_in_input(term));
  return shared;
}

SharedTerm outer_layer(Node& node, Handle element) {
  return LayerWriter(node).write(node, element);
}

}  // namespace dilator::detail
