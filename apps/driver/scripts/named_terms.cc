#include "scripts/named_terms.h"

#include <algorithm>
#include <array>

#include "scripts/words.h"

namespace dilator::driver {
namespace {

constexpr std::uint64_t kLongestPasted = 4096;
constexpr std::uint64_t kBeyondAnyLimit = UINT64_MAX / 4;

// Whether a formula, put for these bytes of a text, needs parentheses to stay one operand.
bool would_come_apart(std::string_view formula, std::string_view text, std::size_t offset,
                      std::size_t length) {
  const std::size_t before = text.substr(0, offset).find_last_not_of(' ');
  const std::size_t after = text.find_first_not_of(' ', offset + length);
  const auto beside_one_of = [&](std::string_view signs) {
    return std::ranges::any_of(std::array{before, after}, [&](std::size_t at) {
      return at != std::string_view::npos && signs.find(text[at]) != std::string_view::npos;
    });
  };
  return (beside_one_of("*^") && formula.find('+') != std::string_view::npos) ||
         (beside_one_of("^") && formula.find_first_of("*^") != std::string_view::npos);
}

}  // namespace

void NamedTerms::define(std::string_view name, std::string text, std::optional<Format> printed_in) {
  Named named;
  named.size = text.size();
  named.has_printed_part = printed_in.has_value();
  if (!printed_in) named.uses = uses_of(text, references_in(text));
  for (const Use& use : named.uses) {
    const Named& part = named_[use.named];
    named.size = std::min(named.size - use.length + part.size, kBeyondAnyLimit);
    named.kept |= part.kept;
    named.has_printed_part |= part.has_printed_part;
  }
  const bool is_foreign = printed_in == Format::kSexp || printed_in == Format::kBrackets;
  if (printed_in) named.notation = is_foreign ? Output(*printed_in).notation() : Notation::kText;
  named.text = std::move(text);
  named.kept |= is_foreign || (named.size > kLongestPasted && printed_in != Format::kJson);
  if (!named.kept && named.text.find('"') != std::string::npos) {
    named.kept = SharedTerm::read(paste(named.text, named.uses), {}, limits_).ok();
  }
  latest_[std::string(name)] = named_.size();
  named_.push_back(std::move(named));
}

std::vector<std::string> NamedTerms::all() const {
  std::vector<std::string> names;
  names.reserve(latest_.size());
  for (const auto& [name, index] : latest_) names.push_back(cat("$", name));
  return names;
}

std::vector<NamedTerms::Use> NamedTerms::uses_of(
    std::string_view text, const std::vector<std::string_view>& references) const {
  std::vector<Use> uses;
  for (const std::string_view reference : references) {
    if (const auto found = latest_.find(reference.substr(1)); found != latest_.end()) {
      uses.push_back({static_cast<std::size_t>(reference.data() - text.data()), reference.size(),
                      found->second});
    }
  }
  return uses;
}

// After a # in quotes, a $ may be part of a comment.
void NamedTerms::refuse_unknown(const Text& word) const {
  const char* remark = word.part.data() + std::min(word.part.find('#'), word.part.size());
  for (const std::string_view reference : references_in(word.part)) {
    if (reference.data() > remark || latest_.contains(reference.substr(1))) continue;
    refuse(cat("no element is called `", abridged(reference), "`", suggestion(reference, all())),
           word.with(reference));
  }
}

std::string NamedTerms::expand(const Text& statement, std::span<const Text> words,
                               Keep keep) const {
  std::vector<Use> uses;
  for (const Text& word : words) {
    refuse_unknown(word);
    for (const Use& use : uses_of(statement.part, references_in(word.part))) {
      const Named& named = named_[use.named];
      const bool stays = named.kept || (named.has_printed_part && keep == Keep::kForAnyNotation);
      if (!stays || keep == Keep::kNothing) uses.push_back(use);
    }
  }
  return paste(statement.part, uses);
}

std::string NamedTerms::expand_prose(const Text& text) const {
  refuse_unknown(text);
  return paste(text.part, uses_of(text.part, references_in(text.part, true)));
}

Text NamedTerms::pasted(const Text& text) const {
  Text result = text;
  result.names = nullptr;
  const std::vector<Use> uses = uses_of(text.part, references_in(text.part));
  if (uses.empty()) return result;
  const std::scoped_lock lock(mutex_);
  result.whole = result.part = scratch_.emplace_back(paste(text.part, uses));
  return result;
}

void NamedTerms::end_statement() { scratch_.clear(); }

std::string NamedTerms::paste(std::string_view text, const std::vector<Use>& uses) const {
  std::uint64_t size = text.size();
  for (const Use& use : uses)
    size = std::min(size - use.length + named_[use.named].size, kBeyondAnyLimit);
  if (!uses.empty() && (size > limits_.input || size == kBeyondAnyLimit)) {
    throw Failure(cat("with its names written out, the statement exceeds the limit of ",
                      limits_.input, " bytes; raise it with --max-input"));
  }
  struct Visit {
    std::string_view text;
    std::span<const Use> uses;
    std::size_t at = 0;
  };
  std::string out;
  out.reserve(size);
  for (std::vector<Visit> path = {{text, uses}}; !path.empty(); stop_if_interrupted()) {
    Visit& visit = path.back();
    if (visit.uses.empty()) {
      out += visit.text.substr(visit.at);
      path.pop_back();
      continue;
    }
    const Use use = visit.uses.front();
    out += visit.text.substr(visit.at, use.offset - visit.at);
    visit = {visit.text, visit.uses.subspan(1), use.offset + use.length};
    if (would_come_apart(named_[use.named].text, visit.text, use.offset, use.length)) {
      out += '(';
      path.push_back({")", {}});
    }
    path.push_back({named_[use.named].text, named_[use.named].uses});
  }
  return out;
}

std::optional<SharedTerm> NamedTerms::term(std::string_view name, Notation notation) const {
  const auto found = latest_.find(name);
  if (found == latest_.end()) return std::nullopt;
  const std::scoped_lock lock(mutex_);
  for (std::vector<std::size_t> pending = {found->second}; !pending.empty();) {
    const Named& named = named_[pending.back()];
    const std::size_t before = pending.size();
    if (!named.terms.contains(notation)) {
      for (const Use& use : named.uses) {
        if (!named_[use.named].terms.contains(notation)) pending.push_back(use.named);
      }
      if (pending.size() == before) named.terms[notation] = read(named, notation);
    }
    if (pending.size() == before) pending.pop_back();
  }
  return named_[found->second].terms.at(notation);
}

// The names that it uses have been read.
std::optional<SharedTerm> NamedTerms::read(const Named& named, Notation notation) const {
  std::map<std::string_view, std::size_t> meanings;
  for (const Use& use : named.uses) {
    meanings[std::string_view(named.text).substr(use.offset + 1, use.length - 1)] = use.named;
  }
  const auto look_up = [&](std::string_view name) {
    const auto found = meanings.find(name);
    return found != meanings.end() ? named_[found->second].terms.at(notation) : std::nullopt;
  };
  auto term = SharedTerm::read(named.text, {named.notation.value_or(notation), look_up}, limits_);
  if (absl::IsInvalidArgument(term.status())) return std::nullopt;
  return take(std::move(term));
}

}  // namespace dilator::driver
