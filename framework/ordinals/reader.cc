// Evaluates the text of an ordinal.
#include "base/error.h"
#include "base/nesting.h"
#include "base/stack.h"
#include "ordinals/scanner.h"
#include "ordinals/veblen.h"

namespace dilator::detail {
namespace {

class OrdinalReader {
 public:
  OrdinalReader(std::string_view text, const std::map<std::string, std::uint64_t>& numbers)
      : in_(text), numbers_(numbers) {}

  Ordinal whole() {
    const std::size_t start = here();
    Ordinal result = sum();
    in_.expect(Scanner::kStop, "`+`, `*`, `^` or the end of the ordinal");
    if (result > Ordinal::bachmann_howard()) refuse_beyond(start);
    return result;
  }

 private:
  using Scanner = OrdinalScanner;

  std::size_t here() const { return in_.place().offset; }

  [[noreturn]] void refuse_beyond(std::size_t start) const {
    throw_bad_input("this is past the Bachmann-Howard ordinal, where the notation ends",
                    in_.since(start));
  }

  Ordinal sum() {
    Ordinal first = product();
    if (in_.kind() != '+' && in_.kind() != '#') return first;
    std::vector<CantorTerm> terms(first.terms().begin(), first.terms().end());
    for (;;) {
      if (in_.accept('+')) {
        append(terms, product());
      } else if (in_.accept('#')) {
        const Ordinal left(std::exchange(terms, {}));
        append(terms, natural_sum(left, product()));
      } else {
        return Ordinal(std::move(terms));
      }
    }
  }

  // Factors may also stand side by side, as in ω2 and (ω + 1)(ω + 1).
  Ordinal product() {
    Ordinal result = Ordinal::one();
    for (bool natural = false;;) {
      const Place first = in_.place();
      const bool is_number = in_.kind() == Scanner::kDigits;
      const Ordinal factor = tower();
      result = natural ? natural_product(result, factor) : result * factor;
      natural = in_.accept(Scanner::kNaturalProduct);
      if (natural || in_.accept('*')) continue;
      if (in_.kind() != Scanner::kWord && in_.kind() != '(' && in_.kind() != Scanner::kDigits)
        break;
      if (!is_number || in_.since(first.offset).length != first.length) continue;
      if (in_.kind() == Scanner::kDigits) in_.expected("a sign between two numbers");
      throw_bad_input(
          "a number before an ordinal needs a sign: `w*3` is what SymPy means by `3 \\omega`, and "
          "`3*w` is w",
          first);
    }
    return result;
  }

  Ordinal tower() {
    const Level level(depth_, "the ordinal", in_.place());
    return deeper([&] {
      Ordinal base = atom();
      if (in_.kind() == Scanner::kSuperscript) base = power(base, number());
      return in_.accept('^') ? power(base, tower()) : base;
    });
  }

  Ordinal number() {
    Ordinal result(natural_from(in_.text()));
    in_.advance();
    return result;
  }

  Ordinal closed(char closer) {
    Ordinal inner = sum();
    in_.expect(closer, cat("`", std::string(1, closer), "`"));
    return inner;
  }

  Ordinal atom() {
    if (in_.kind() == Scanner::kDigits) return number();
    if (in_.accept('(')) return closed(')');
    if (in_.accept('{')) return closed('}');
    constexpr const char* kAtoms = "a number, `w`, `e0`, `phi(…)`, `theta(…)` or `(`";
    if (in_.kind() != Scanner::kWord) in_.expected(kAtoms);
    const std::size_t start = here();
    const std::string word = in_.text();
    const auto is = [&](std::initializer_list<std::string_view> names) {
      return std::ranges::count(names, word) > 0 && in_.accept(Scanner::kWord);
    };
    if (numbers_.contains(word) && is({word})) return Ordinal(numbers_.at(word));
    if (is({"w", "omega"})) return Ordinal::omega();
    if (is({"e", "eps", "epsilon", "varepsilon"})) return phi(start, {Ordinal::one(), index()});
    if (is({"zeta"})) return phi(start, {Ordinal(2), index()});
    if (is({"Gamma"})) return phi(start, {Ordinal::one(), {}, index()});
    if (is({"phi", "varphi"})) return phi(start, arguments());
    if (is({"theta", "vartheta"})) return theta(start);
    if (!is({"W", "Omega"})) in_.expected(kAtoms);
    if (thetas_ == 0) throw_bad_input("Ω stands only inside `theta(…)`", in_.since(start));
    return Ordinal::big_omega();
  }

  // As in e0, ε₀, e_w, e_{w + 1} and e(w + 1).
  Ordinal index() {
    if (in_.kind() == Scanner::kDigits || in_.kind() == Scanner::kSubscript) return number();
    if (!in_.accept('_') && in_.kind() != '(') in_.expected("an index, as in `e0` or `e(w + 1)`");
    if (in_.kind() != Scanner::kWord) return atom();
    const Level level(depth_, "the ordinal", in_.place());
    return deeper([&] { return atom(); });
  }

  std::vector<Ordinal> arguments() {
    std::vector<Ordinal> all;
    if (in_.kind() == '_' || in_.kind() == Scanner::kSubscript) all.push_back(index());
    in_.expect('(', "`(`, as in `phi(2, 0)`");
    do {
      all.push_back(sum());
    } while (in_.accept(','));
    in_.expect(')', "`,` or `)`");
    return all;
  }

  Ordinal phi(std::size_t start, const std::vector<Ordinal>& given) const {
    if (std::ranges::all_of(given, &Ordinal::is_countable)) return veblen(given);
    if (given != std::vector{Ordinal::one(), Ordinal::big_omega() + Ordinal::one()}) {
      throw_bad_input("of such functions of Ω, the notation has only `e(W + 1)`", in_.since(start));
    }
    return Ordinal::big_epsilon();
  }

  Ordinal theta(std::size_t start) {
    in_.expect('(', "`(`, as in `theta(W^w)`");
    ++thetas_;
    const Ordinal argument = closed(')');
    --thetas_;
    if (argument > Ordinal::big_epsilon()) refuse_beyond(start);
    if (argument < big_omega_to(Ordinal(2))) {
      throw_bad_input("below `W^2` the two conventions for ϑ differ; write this with `e` or `phi`",
                      in_.since(start));
    }
    return Ordinal::theta(argument);
  }

  Scanner in_;
  const std::map<std::string, std::uint64_t>& numbers_;
  std::uint64_t depth_ = 0;
  std::uint64_t thetas_ = 0;
};

}  // namespace

Ordinal parse_ordinal(std::string_view text, const std::map<std::string, std::uint64_t>& numbers) {
  return OrdinalReader(text, numbers).whole();
}

}  // namespace dilator::detail
