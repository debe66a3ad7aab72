#include "engines/finite_map.h"

#include <algorithm>

#include "core/error.h"
#include "core/sorting.h"
#include "engines/numerals.h"
#include "engines/product.h"
#include "engines/sum.h"

namespace dilator::detail {
namespace {

struct Assignment {
  Handle value;
  Place place;
};

// The number of elements, up to rounding when it is huge, if the order is plainly finite.
std::optional<double> cardinality(Node& node) {
  spend();
  const bool is_sum = node.kind() == Node::Kind::kSum;
  if (!is_sum && node.kind() != Node::Kind::kProduct) {
    const auto* numerals = dynamic_cast<const Numerals*>(&node);
    return numerals != nullptr ? numerals->length() : std::nullopt;
  }
  double total = is_sum ? 0 : 1;
  for (Node* part :
       is_sum ? static_cast<Sum&>(node).parts() : static_cast<Product&>(node).parts()) {
    const auto count = deeper([&] { return cardinality(*part); });
    if (!count) return std::nullopt;
    total = is_sum ? total + *count : total * *count;
  }
  return total;
}

}  // namespace

Map parse_morphism(Node& from, Node& to, std::string_view text) {
  Lexer lexer(text);
  TermParser parser;
  std::vector<Handle> domain;
  absl::flat_hash_map<Handle, Assignment> values;
  while (lexer.peek().kind != kEnd) {
    if (!domain.empty()) lexer.expect(',', "`,` or the end of the map");
    const std::size_t start = lexer.peek().place.offset;
    domain.push_back(Reader{}.read(from, parser.parse(lexer)));
    lexer.expect(kMapsTo, "`->`");
    const Handle value = Reader{}.read(to, parser.parse(lexer));
    const Place place{start, lexer.taken() - start};
    if (!values.emplace(domain.back(), Assignment{value, place}).second) {
      reject(cat("`", abridged(print(from, domain.back())), "` is given a value twice"), place);
    }
  }
  if (cardinality(from) > static_cast<double>(domain.size())) {
    reject("this is no morphism: some element of the source has no value", Place{0, text.size()});
  }

  const auto check = [&](Handle x, Handle y) {
    spend();
    if (!to.less_equal(values.at(x).value, values.at(y).value) || from.less_equal(x, y)) return;
    const std::string low = abridged(print(from, x));
    const std::string high = abridged(print(from, y));
    reject(cat("this is no morphism: f(", low, ") <= f(", high, ") holds, but ", low, " <= ", high,
               " does not"),
           values.at(x).place);
  };
  if (from.is_linear() && to.is_linear()) {
    arrange(from, domain);
    for (std::size_t i = 1; i < domain.size(); ++i) check(domain[i], domain[i - 1]);
  } else {
    for (const Handle x : domain) std::ranges::for_each(domain, [&](Handle y) { check(x, y); });
  }

  return {[&from, values = std::move(values)](Handle x) {
    const auto found = values.find(x);
    if (found == values.end())
      reject(cat("the map has no value at `", abridged(print(from, x)), "`"));
    return found->second.value;
  }};
}

}  // namespace dilator::detail
