#include <absl/strings/numbers.h>

#include <algorithm>

#include "base/error.h"
#include "base/work.h"
#include "terms/term.h"

namespace dilator::detail {
namespace {

bool begins_term(char kind) {
  return kind == kName || kind == kNumber || kind == '<' || kind == '[' || kind == '{';
}

// Gives th, k and th2 their kinds. They mean something only when they are applied.
void classify(Term& applied) {
  const std::string_view name = text_of(applied);
  if (name == "th" || name == "k") {
    applied.kind = DILATOR_TERM_COLLAPSE;
  } else if (name.starts_with("th") && name.find_first_not_of("0123456789", 2) == name.npos) {
    applied.kind = DILATOR_TERM_THETA;
    if (!absl::SimpleAtoi({name.data() + 2, name.size() - 2}, &applied.number)) {
      applied.number = UINT64_MAX;
    }
  }
}

}  // namespace

// Returns true if the term is complete, and false if a child is to be read next.
bool TermParser::begin_term(Lexer& lexer) {
  const Token& token = lexer.peek();
  Term head{};
  head.offset = static_cast<std::uint32_t>(token.place.offset);
  head.extent = static_cast<std::uint32_t>(token.place.length);
  head.height = 1;
  char closer = kEnd;
  if (token.kind == kName || token.kind == kNumber) {
    const bool named = token.kind == kName;
    head.kind = named ? DILATOR_TERM_SYMBOL : DILATOR_TERM_NUMBER;
    head.number = named ? 0 : token.number;
    head.text = token.text.data();
    head.text_length = static_cast<std::uint32_t>(token.text.size());
    lexer.advance();
    if (named && (token.kind == '(' || begins_term(token.kind))) classify(head);
    if (named && lexer.accept('(')) {
      closer = ')';
    } else if (!named && lexer.accept(':')) {
      head.kind = DILATOR_TERM_TAG;
    } else if (head.kind == DILATOR_TERM_SYMBOL || head.kind == DILATOR_TERM_NUMBER) {
      done_.push_back(head);
      return true;
    }
  } else {
    switch (token.kind) {
      case '(': head.kind = DILATOR_TERM_TUPLE, closer = ')'; break;
      case '[': head.kind = DILATOR_TERM_LIST, closer = ']'; break;
      case '{': head.kind = DILATOR_TERM_SET, closer = '}'; break;
      case '<': head.kind = DILATOR_TERM_LEAF, closer = '>'; break;
      default: lexer.expected("a term");
    }
    lexer.advance();
  }
  open_.push_back({head, done_.size(), closer});
  if (closer == kEnd || closer == '>' || !lexer.accept(closer)) return false;
  if (head.kind == DILATOR_TERM_COLLAPSE || head.kind == DILATOR_TERM_THETA) {
    open_.back().head.kind = DILATOR_TERM_SYMBOL;
  }
  close(lexer);
  return true;
}

void TermParser::close(const Lexer& lexer) {
  const auto& [head, first_child, closer] = open_.back();
  const auto parts = std::span(done_).subspan(first_child);
  // (x) is x.
  if (head.kind != DILATOR_TERM_TUPLE || parts.size() != 1) {
    Term term = pool_.make(head.kind, parts, head.number, text_of(head));
    term.offset = head.offset;
    term.extent = static_cast<std::uint32_t>(lexer.taken()) - head.offset;
    done_.resize(first_child);
    done_.push_back(term);
  }
  open_.pop_back();
}

Term TermParser::parse(Lexer& lexer) {
  pool_.clear();
  open_.clear();
  done_.clear();
  const std::uint64_t deepest = limits().nesting;
  for (;;) {
    while (!begin_term(lexer)) {
      if (open_.size() > deepest) {
        throw_past_limit("the term", Limit::kNesting, lexer.peek().place);
      }
    }
    for (;; close(lexer)) {
      if (open_.empty()) return done_.back();
      const char closer = open_.back().closer;
      if (closer == kEnd || lexer.accept(closer)) continue;
      if (closer == '>') lexer.expected("`>`");
      if (!lexer.accept(',')) lexer.expected(cat("`,` or `", std::string(1, closer), "`"));
      break;
    }
  }
}

}  // namespace dilator::detail
