// Notation, for an author who overrides `read` and `write` or writes a bridge.
#pragma once

#include "dilator/sdk/call.h"

namespace dilator::sdk {

// The name of a symbol, and how it is printed in Unicode and in LaTeX if that is otherwise.
struct SymbolSpelling {
  std::string_view name;
  const char* unicode = nullptr;
  const char* latex = nullptr;
};

// A term holds until the call from the host returns.
class Term {
 public:
  Term() : raw_() {}
  explicit Term(const dilator_term& raw) : raw_(raw) {}

  static Term numeral(std::uint32_t number) { return make(DILATOR_TERM_NUMBER, {}, number); }
  static Term symbol(std::string_view name, const List<Term>& arguments = {}) {
    return make(DILATOR_TERM_SYMBOL, arguments, 0, name);
  }
  static Term spelled(const SymbolSpelling& spelling, const List<Term>& arguments = {}) {
    Term term = symbol(spelling.name, arguments);
    const bool can_spell = detail::host_has(offsetof(dilator_host, spell));
    if (can_spell && (spelling.unicode != nullptr || spelling.latex != nullptr)) {
      detail::ask(&dilator_host::spell, &term.raw_, spelling.unicode, spelling.latex);
    }
    return term;
  }
  static Term tag(std::uint64_t tag, const Term& part) {
    return make(DILATOR_TERM_TAG, {part}, tag);
  }
  static Term tuple(const List<Term>& parts) { return make(DILATOR_TERM_TUPLE, parts); }
  static Term list(const List<Term>& parts) { return make(DILATOR_TERM_LIST, parts); }
  static Term set(const List<Term>& parts) { return make(DILATOR_TERM_SET, parts); }
  static Term leaf(const Term& part) { return make(DILATOR_TERM_LEAF, {part}); }
  static Term theta(std::uint64_t index, const List<Term>& arguments) {
    return make(DILATOR_TERM_THETA, arguments, index);
  }
  // th(σ) or k(σ).
  static Term collapse(bool linear, const Term& sigma) {
    return make(DILATOR_TERM_COLLAPSE, {sigma}, 0, linear ? "th" : "k");
  }
  // In a fixed-point bridge: marks a term of the presented order, below the layer at hand.
  static Term self(const Term& part) { return make(DILATOR_TERM_SELF, {part}); }
  static Term of(Point point) {
    Term term;
    detail::ask(&dilator_host::write_point, point.id, &term.raw_);
    return term;
  }

  // One of DILATOR_TERM_*.
  bool is(std::uint32_t kind) const { return raw_.kind == kind; }
  // The name at its root, or nothing. A symbol may be called k or th0 too.
  std::string_view name() const {
    const bool named =
        is(DILATOR_TERM_SYMBOL) || is(DILATOR_TERM_THETA) || is(DILATOR_TERM_COLLAPSE);
    return named ? std::string_view(raw_.text, raw_.text_length) : std::string_view();
  }
  // Whether that name is the symbol's, or its Unicode spelling.
  bool spells(const SymbolSpelling& spelling) const {
    const std::string_view given = name();
    return given == spelling.name ||
           (spelling.unicode != nullptr && !given.empty() && given == spelling.unicode);
  }
  std::uint64_t number() const { return raw_.number; }
  std::uint32_t arity() const { return raw_.arity; }
  Term operator[](std::size_t index) const {
    if (index >= raw_.arity) throw std::out_of_range("a term has no child with this index");
    return Term(raw_.children[index]);
  }
  const dilator_term& raw() const { return raw_; }

  // In `read`: the point that this term denotes.
  Point point() const {
    Point point;
    detail::ask(&dilator_host::read_point, &raw_, &point.id);
    return point;
  }

  // Refuses the input at this term. To a text that begins "expected " the host adds what it found.
  [[noreturn]] void reject(const std::string& why) const {
    detail::frame->call->host->reject(detail::frame->call, &raw_, why.c_str());
    throw detail::Unwind();
  }

 private:
  static Term make(std::uint32_t kind, const List<Term>& children, std::uint64_t number = 0,
                   std::string_view text = {}) {
    Term term;
    term.raw_.children = reinterpret_cast<const dilator_term*>(children.data());
    term.raw_.text = text.data();
    term.raw_.number = number;
    term.raw_.kind = kind;
    term.raw_.arity = static_cast<std::uint32_t>(children.size());
    term.raw_.text_length = static_cast<std::uint32_t>(text.size());
    detail::ask(&dilator_host::make, &term.raw_);
    return term;
  }

  dilator_term raw_;  // NOLINT(modernize-use-default-member-init): List<Term> is used above
};

}  // namespace dilator::sdk
