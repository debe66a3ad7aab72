#include "terms/ordinal_terms.h"

#include <absl/strings/numbers.h>

#include "base/error.h"
#include "base/stack.h"
#include "terms/names.h"

namespace dilator::detail {
namespace {

// The term parser has taken the ϑ of an ordinal for a collapse, and its functions for symbols.
void spell_ordinal(const Term& term, std::string& out) {
  if (out.size() > limits().input) throw_past_limit("the ordinal", Limit::kInput);
  if (term.kind != DILATOR_TERM_SYMBOL && term.kind != DILATOR_TERM_COLLAPSE) {
    out += print(term, Notation::kText);
    return;
  }
  out += text_of(term) == "th" ? "theta" : text_of(term);
  const char* separator = "(";
  for (const Term& child : children(term)) {
    out += std::exchange(separator, ", ");
    deeper([&] { spell_ordinal(child, out); });
  }
  if (term.arity > 0) out += ')';
}

}  // namespace

Ordinal ordinal_of(const Term& term, std::string_view source) {
  const bool in_source = term.extent > 0 && term.offset + std::size_t{term.extent} <= source.size();
  std::string spelled;
  if (!in_source) spell_ordinal(term, spelled);
  try {
    return parse_ordinal(in_source ? source.substr(term.offset, term.extent) : spelled);
  } catch (const Error& error) {
    const std::optional<Place> inner = error.place();
    const Place place = in_source && inner ? Place{term.offset + inner->offset, inner->length}
                                           : place_in_input(term);
    throw Error(error.code(), error.what(), place, error.limit());
  }
}

Term term_of(const Ordinal& ordinal, TermPool& pool) {
  const std::string text = print(ordinal, Notation::kText);
  if (!is_numeral(text)) return pool.make(DILATOR_TERM_ORDINAL, {}, 0, pool.keep(text));
  std::uint64_t number = 0;
  if (!absl::SimpleAtoi(text, &number)) number = UINT64_MAX;
  return pool.make(DILATOR_TERM_NUMBER, {}, number, pool.keep(text));
}

}  // namespace dilator::detail
