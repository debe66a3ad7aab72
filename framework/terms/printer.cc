#include <utility>

#include "base/error.h"
#include "base/stack.h"
#include "terms/term.h"

namespace dilator::detail {
namespace {

class TermPrinter {
 public:
  explicit TermPrinter(Notation notation, bool compact = false)
      : notation_(notation), compact_(compact), elides_(compact || notation == Notation::kShort) {
    out_.reserve(kUsualLength);
  }

  std::string take() { return std::move(out_); }

  void term(const Term& whole) {
    const Term& term = elides_ && is_elided(whole) ? whole.children[0] : whole;
    // Shared subterms can make the text exponentially longer than the element.
    if (out_.size() > longest_) throw_past_limit("the term", Limit::kInput);
    head(term);
    if (term.arity == 0 && term.kind == DILATOR_TERM_SYMBOL) return;
    // th((a, b)) is written th(a, b).
    const bool spread = term.kind == DILATOR_TERM_COLLAPSE && term.arity == 1 &&
                        term.children[0].kind == DILATOR_TERM_TUPLE && term.children[0].arity > 1;
    const auto [opener, closer] = brackets(term);
    append(opener);
    bool first = true;
    for (const Term& child : children(spread ? term.children[0] : term)) {
      if (!std::exchange(first, false)) append(", ");
      deeper([&] { this->term(child); });
    }
    append(closer);
  }

  void label(const Term& term) {
    head(term);
    if (out_.empty()) out_ = cat(brackets(term).first, " ", brackets(term).second);
  }

 private:
  // The pieces are a byte or two long, too short for a call of memcpy.
  void append(std::string_view piece) {
    for (const char byte : piece) out_.push_back(byte);
  }

  std::string_view pick(std::string_view text, std::string_view unicode,
                        std::string_view latex) const {
    if (notation_ == Notation::kUnicode) return unicode;
    return notation_ == Notation::kLatex ? latex : text;
  }

  std::pair<std::string_view, std::string_view> brackets(const Term& term) const {
    if (compact_ && term.kind == DILATOR_TERM_THETA && term.arity == 1) return {};
    switch (term.kind) {
      case DILATOR_TERM_TUPLE: return {"(", ")"};
      case DILATOR_TERM_LIST: return {"[", "]"};
      case DILATOR_TERM_SET: return {pick("{", "{", "\\{"), pick("}", "}", "\\}")};
      case DILATOR_TERM_LEAF: return {pick("<", "⟨", "\\overline{"), pick(">", "⟩", "}")};
      case DILATOR_TERM_TAG:
      case DILATOR_TERM_SELF: return {};
      default: return {term.arity > 0 ? "(" : "", term.arity > 0 ? ")" : ""};
    }
  }

  void head(const Term& term) {
    switch (term.kind) {
      case DILATOR_TERM_NUMBER:
        out_ += term.number == UINT64_MAX ? std::string(text_of(term)) : cat(term.number);
        break;
      case DILATOR_TERM_TAG: out_ += cat(term.number, pick(":", ":", "{:}")); break;
      case DILATOR_TERM_SYMBOL: symbol(text_of(term)); break;
      case DILATOR_TERM_THETA: theta(cat(term.number)); break;
      case DILATOR_TERM_COLLAPSE:
        append(text_of(term) == "k" ? pick("k", "κ", "\\kappa") : pick("th", "ϑ", "\\vartheta"));
        break;
      case DILATOR_TERM_POINT: out_ += pick("...", "…", "\\dots"); break;
      default: break;
    }
  }

  // A name has only letters, digits, primes and underscores; see is_name().
  void symbol(std::string_view name) {
    if (notation_ != Notation::kLatex) {
      append(name);
      return;
    }
    out_ += "\\mathsf{";
    for (const char letter : name) {
      out_ += letter == '_' ? "\\_" : letter == '\'' ? "{}'" : std::string(1, letter);
    }
    out_ += '}';
  }

  void theta(const std::string& index) {
    out_ += pick("th", "ϑ", "\\vartheta_{");
    for (const char digit : index) {
      if (notation_ == Notation::kUnicode) {
        out_ += {'\xE2', '\x82', static_cast<char>(0x80 + (digit - '0'))};
      } else {
        out_ += digit;
      }
    }
    out_ += pick("", "", "}");
  }

  static constexpr std::size_t kUsualLength = 200;

  Notation notation_;
  bool compact_;
  bool elides_;
  std::uint64_t longest_ = limits().input;
  std::string out_;
};

}  // namespace

bool is_elided(const Term& term) {
  if (term.kind != DILATOR_TERM_COLLAPSE || term.arity != 1) return false;
  const Term& inner = term.children[0];
  if (inner.kind == DILATOR_TERM_SYMBOL) return inner.arity == 0 || text_of(inner) != text_of(term);
  return inner.kind == DILATOR_TERM_LIST || inner.kind == DILATOR_TERM_SET ||
         inner.kind == DILATOR_TERM_TUPLE;
}

std::string print(const Term& term, Notation notation) {
  TermPrinter printer(notation);
  printer.term(term);
  return printer.take();
}

std::string print_compact(const Term& term) {
  TermPrinter printer(Notation::kUnicode, true);
  printer.term(term);
  return printer.take();
}

std::string print_label(const Term& term, Notation notation) {
  TermPrinter printer(notation);
  printer.label(term);
  return printer.take();
}

}  // namespace dilator::detail
