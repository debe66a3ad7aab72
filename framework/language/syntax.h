// Expressions as they are written, before any name has a meaning.
#pragma once

#include <deque>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "dilator/basics.h"

namespace dilator::detail {

struct Script;

struct Syntax {
  enum class Kind : std::uint8_t {
    kNumeral,
    kIdentifier,  // with the entries of its brackets as parts
    kSum,
    kProduct,
    kPower,
    kApply,       // the head, and its arguments
    kCall,        // bh, kruskal, linear, partial or envelope, as `name` says
    kFix,         // binds `name`
    kDifference,  // in brackets only, like the next two
    kSymbol,      // name/arity
    kLess,
  };

  Kind kind;
  Place place;
  const Script* script;
  std::string name;
  std::uint64_t number = 0;
  std::vector<const Syntax*> parts;
  // For `ord[…]`, the text in the brackets. `parts` has its entries too, if it reads as such.
  std::optional<Place> ordinal;
};

// In `let G[0]`, `let G[n]` and `let G[n+1]`: matches `offset` alone if there is no variable.
struct Pattern {
  std::string variable;
  std::uint64_t offset = 0;

  bool operator==(const Pattern& other) const {
    return variable.empty() == other.variable.empty() && offset == other.offset;
  }
};

struct LetClause {
  std::string name;
  Place place;
  std::vector<Pattern> patterns;
  std::vector<std::string> parameters;  // the dilators that it takes
  const Syntax* body;
};

// Some definitions, and perhaps an expression after them.
struct Script {
  std::string text;
  std::vector<LetClause> clauses;
  const Syntax* expression = nullptr;
  std::deque<Syntax> storage;
};

std::shared_ptr<const Script> parse_script(std::string_view text);

}  // namespace dilator::detail
