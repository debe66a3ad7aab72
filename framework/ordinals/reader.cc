#include "base/error.h"
#include "base/nesting.h"
#include "base/stack.h"
#include "ordinals/ordinal.h"
#include "terms/lexer.h"

namespace dilator::detail {
namespace {

class OrdinalParser {
 public:
  explicit OrdinalParser(std::string_view text) : lexer_(text) {}

  Ordinal whole() {
    Ordinal result = sum();
    lexer_.expect(kEnd, "`+`, `*`, `^` or the end of the ordinal");
    return result;
  }

 private:
  Ordinal sum() {
    std::vector<CantorTerm> terms;
    do {
      Ordinal product = tower();
      while (lexer_.accept('*')) product = product * tower();
      for (const CantorTerm& term : product.terms()) append(terms, term);
    } while (lexer_.accept('+'));
    return Ordinal(std::move(terms));
  }

  Ordinal tower() {
    const Level level(depth_, "the ordinal", lexer_.peek().place);
    return deeper([&] {
      const Ordinal base = atom();
      return lexer_.accept('^') ? power(base, tower()) : base;
    });
  }

  Ordinal atom() {
    const Token token = lexer_.peek();
    if (lexer_.accept(kNumber)) return Ordinal(natural_from(token.text));
    if (token.kind == kName && (token.text == "w" || token.text == "omega")) {
      lexer_.advance();
      return Ordinal::omega();
    }
    lexer_.expect('(', "a number, `w` or `(`");
    Ordinal inner = sum();
    lexer_.expect(')', "`)`");
    return inner;
  }

  Lexer lexer_;
  std::uint64_t depth_ = 0;
};

void print_ordinal(const Ordinal& ordinal, Notation notation, std::string& out) {
  const bool latex = notation == Notation::kLatex;
  const bool unicode = notation == Notation::kUnicode;
  if (out.size() > limits().input) throw_past_limit("the ordinal", Limit::kInput);
  if (ordinal.is_zero()) out += '0';
  const char* separator = "";
  for (const CantorTerm& term : ordinal.terms()) {
    out += std::exchange(separator, " + ");
    if (term.exponent.is_zero()) {
      out += digits_of(term.coefficient);
      continue;
    }
    out += latex ? "\\omega" : unicode ? "ω" : "w";
    if (!term.exponent.is_finite() || term.exponent.finite_part() != 1) {
      const bool bare = term.exponent.is_finite() || term.exponent == Ordinal::omega();
      out += latex ? "^{" : bare ? "^" : "^(";
      deeper([&] { print_ordinal(term.exponent, notation, out); });
      out += latex ? "}" : bare ? "" : ")";
    }
    if (term.coefficient != 1) {
      out += cat(latex ? " \\cdot " : unicode ? "·" : "*", digits_of(term.coefficient));
    }
  }
}

}  // namespace

Ordinal parse_ordinal(std::string_view text) { return OrdinalParser(text).whole(); }

std::string print(const Ordinal& ordinal, Notation notation) {
  std::string out;
  print_ordinal(ordinal, notation, out);
  return out;
}

}  // namespace dilator::detail
