#pragma once

#include <array>
#include <vector>

#include "tuples.h"

namespace containers {

// One layer of first-order terms.
class Sig {
 public:
  static constexpr auto name = "Sig";
  static constexpr auto summary = "Sig[a/0, f/2]: a symbol applied to points";
  static constexpr bool normal = true;
  static constexpr bool flat = true;
  static constexpr Bridge nu = Bridge::kLinearization;

  struct Element {
    DILATOR_FIELDS(Element, (Number, head), (List<Point>, arguments));
  };

  explicit Sig(Parameters parameters) {
    if (parameters.empty()) reject("Sig needs symbols with arities, as in Sig[a/0, f/2]");
    for (const dilator_parameter& each : parameters) {
      if (each.name == nullptr || each.has_number == 0)
        reject("each entry of Sig is a symbol with an arity, as in f/2");
      if (find(each.name)) reject("the symbol " + std::string(each.name) + " is listed twice");
      buckets_[bucket_of(each.name)].push_back(static_cast<Number>(symbols_.size()));
      symbols_.push_back({each.name, each.number});
    }
  }

  static std::strong_ordering compare(const Element& a, const Element& b) {
    return a.head != b.head ? a.head <=> b.head : a.arguments <=> b.arguments;
  }

  static bool less_equal(const Element& a, const Element& b) {
    return a.head == b.head &&
           std::ranges::equal(a.arguments, b.arguments, [](Point x, Point y) { return x <= y; });
  }

  static Reason<Element> explain(const Element& a, const Element& b) {
    if (a.head == b.head) return {"the same symbol, so the arguments decide", {}};
    return {is_linear() ? "an earlier symbol" : "different symbols", {}};
  }

  Element read(const Term& term) const {
    const std::optional<Number> head = find(term.name());
    if (!head) term.reject("expected one of the symbols " + listing());
    const Symbol& symbol = symbols_[*head];
    if (term.arity() != symbol.arity) {
      term.reject(symbol.name + " has the arity " + std::to_string(symbol.arity) + ", not " +
                  std::to_string(term.arity()));
    }
    Element element{*head, {}};
    for (std::uint32_t i = 0; i < symbol.arity; ++i) element.arguments.push_back(term[i].point());
    return element;
  }

  Term write(const Element& element) const {
    List<Term> arguments;
    for (const Point point : element.arguments) arguments.push_back(Term::of(point));
    return Term::symbol(symbols_[element.head].name, arguments);
  }

  std::optional<Element> generate(std::uint32_t size) const {
    Element element{choose(static_cast<std::uint32_t>(symbols_.size())).value_or(0), {}};
    --size;
    for (std::uint32_t later = symbols_[element.head].arity; later-- > 0;) {
      const auto share = choose_share(size, later);
      const auto point = share ? choose_point(*share) : std::nullopt;
      if (!point) return std::nullopt;
      element.arguments.push_back(*point);
    }
    return size == 0 ? std::optional(element) : std::nullopt;
  }

  Rule count(Rules& rules) const {
    std::vector<Rule> by_arity = {rules.atoms()};
    Rule all = rules.atoms(0);
    const Rule points = rules.points();
    for (const Symbol& symbol : symbols_) {
      while (by_arity.size() <= symbol.arity)
        by_arity.push_back(rules.product(by_arity.back(), points));
      all = rules.sum(all, by_arity[symbol.arity]);
    }
    return all;
  }

  Ordinal order_type() const { return start_of(symbols_.size()); }

  Ordinal value(const Element& element) const {
    return start_of(element.head) + value_of_digits(element.arguments);
  }

  Element element_at(Ordinal value) const {
    Element element{};
    while (value >= block(element.head)) value = value - block(element.head++);
    append_digits(value, symbols_[element.head].arity, element.arguments);
    return element;
  }

  bool has_symbol(std::string_view symbol, std::uint32_t arity) const {
    const std::optional<Number> head = find(symbol);
    return head && symbols_[*head].arity == arity;
  }

 private:
  struct Symbol {
    std::string name;
    std::uint32_t arity;
  };

  // Names are short, and a standard hash of one takes longer than all else in `read`.
  static std::uint8_t bucket_of(std::string_view symbol) {
    std::uint8_t hash = 0;
    for (const char letter : symbol) hash = static_cast<std::uint8_t>((31 * hash) + letter);
    return hash;
  }

  std::optional<Number> find(std::string_view symbol) const {
    for (const Number head : buckets_[bucket_of(symbol)]) {
      if (std::ranges::equal(symbols_[head].name, symbol, std::equal_to())) return head;
    }
    return std::nullopt;
  }

  // The type of the elements with one head, and the sum of those before it.
  Ordinal block(std::size_t head) const {
    return power(Ordinal::of_points(), symbols_.at(head).arity);
  }
  Ordinal start_of(std::size_t head) const {
    Ordinal total = 0;
    for (std::size_t i = 0; i < head; ++i) total = total + block(i);
    return total;
  }

  std::string listing() const {
    constexpr std::size_t kLongest = 80;
    std::string text;
    for (const Symbol& symbol : symbols_) {
      if (text.size() > kLongest) return text + ", ...";
      text += (text.empty() ? "" : ", ") + symbol.name + "/" + std::to_string(symbol.arity);
    }
    return text;
  }

  std::vector<Symbol> symbols_;
  std::array<std::vector<Number>, 256> buckets_;
};

}  // namespace containers
