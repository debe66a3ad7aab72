// What `element` has named in a script.
//
// A name stands for a text, which may be any part of a statement, and a short one is simply pasted.
// A long term stays `$NAME` in the statement, and is read once however often it is used. So does a
// term that pasting could change: one with quoted names, or one printed in another notation.
#pragma once

#include <cstdint>
#include <deque>
#include <map>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

#include "dilator/shared_term.h"
#include "output/output.h"

namespace dilator::driver {

class NamedTerms {
 public:
  enum class Keep : std::uint8_t {
    kNothing,
    kForText,  // the statement reads terms in the usual notation
    kForAnyNotation,
  };

  explicit NamedTerms(Limits limits) : limits_(std::move(limits)) {}

  // The text may use earlier names, also an earlier meaning of this one.
  void define(std::string_view name, std::string text, std::optional<Format> printed_in);
  // Each with its `$`.
  std::vector<std::string> all() const;

  // Pastes the names in these words of a statement, apart from those to keep. Refuses an unknown
  // one.
  std::string expand(const Text& statement, std::span<const Text> words, Keep keep) const;
  // The same for `echo`, where even a quoted name may hold a $NAME.
  std::string expand_prose(const Text& text) const;
  // Pastes what was kept. The result holds until end_statement().
  Text pasted(const Text& text) const;
  void end_statement();

  // Nothing if the name is unknown, or its text is no term. Any thread may ask.
  std::optional<SharedTerm> term(std::string_view name, Notation notation) const;

 private:
  struct Use {
    std::size_t offset;
    std::size_t length;
    std::size_t named;  // an earlier one
  };

  struct Named {
    std::string text;
    std::vector<Use> uses;
    std::uint64_t size = 0;            // with all of those pasted
    std::optional<Notation> notation;  // if a command has printed it; else it is read as it is used
    bool kept = false;
    bool has_printed_part = false;
    mutable std::map<Notation, std::optional<SharedTerm>> terms;
  };

  std::vector<Use> uses_of(std::string_view text,
                           const std::vector<std::string_view>& references) const;
  void refuse_unknown(const Text& word) const;
  std::string paste(std::string_view text, const std::vector<Use>& uses) const;
  std::optional<SharedTerm> read(const Named& named, Notation notation) const;

  Limits limits_;
  std::deque<Named> named_;
  std::map<std::string, std::size_t, std::less<>> latest_;
  mutable std::mutex mutex_;  // for `terms` and scratch_
  mutable std::deque<std::string> scratch_;
};

// For a text that is not read as a term: the same, with no $NAME left in it.
inline Text pasted(const Text& text) {
  return text.names != nullptr ? text.names->pasted(text) : text;
}

}  // namespace dilator::driver
