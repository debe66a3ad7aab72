// Trees in brackets, such as [()()]. The kind of bracket is the label: () is 0, [] is 1 and {}
// is 2.
#pragma once

#include <utility>

#include "terms/term.h"

namespace dilator::detail {

// How an order writes a node of a tree: k(1, {x, y}), say, or 1:[x, y].
struct TreeForm {
  enum class Label : std::uint8_t { kNone, kFirst, kLast, kTag };

  std::string_view collapse;  // empty if there is none
  Label label = Label::kNone;
  std::uint32_t branches = DILATOR_TERM_SET;  // or a list
};

// Reads a text that is one tree and no more. Each node has the kind kBracketTree.
Term parse_brackets(std::string_view text, TermPool& pool, ParseOptions options);

// One node in that form. Its children are left as they are, and all its parts get its place.
Term node_in_form(const Term& node, const TreeForm& form, TermPool& pool);
// The same for all nodes.
Term tree_in_form(const Term& tree, const TreeForm& form, TermPool& pool);

// Prints a term whose nodes have that form, and rejects any other.
std::string print_brackets(const Term& term, const TreeForm& form);

// Rejects a label above 2.
std::pair<std::string_view, std::string_view> brackets_of(std::uint64_t label);

}  // namespace dilator::detail
