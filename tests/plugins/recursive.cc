// Correct dilators whose elements contain elements.
#include <dilator/sdk.h>

using namespace dilator::sdk;

namespace {

// Through std::vector.
struct Tree {
  static constexpr auto name = "Tree";
  struct Element {
    DILATOR_FIELDS(Element, (Point, x), (std::vector<Element>, children));
  };
  static std::strong_ordering compare(const Element& a, const Element& b) {
    if (a.x != b.x) return a.x <=> b.x;
    return std::lexicographical_compare_three_way(a.children.begin(), a.children.end(),
                                                  b.children.begin(), b.children.end(), compare);
  }
};

// Through List, with one word for each level, which is the least that a level can have.
struct Bush {
  static constexpr auto name = "Bush";
  struct Element {
    DILATOR_FIELDS(Element, (List<Element>, twigs));
    bool operator==(const Element&) const = default;
    std::strong_ordering operator<=>(const Element& other) const { return twigs <=> other.twigs; }
  };
  static auto compare(const Element& a, const Element& b) { return a <=> b; }
};

// Through a variant, and on the left. The symbol `f` has two arities.
struct Unary;
struct Binary;
struct Atom {
  static constexpr auto symbol = "k";
  DILATOR_FIELDS(Atom, (Point, x));
  std::strong_ordering operator<=>(const Atom&) const = default;
};
using Formula = std::variant<Atom, Boxed<Unary>, Boxed<Binary>>;
struct Unary {
  static constexpr auto symbol = "f", unicode = "¬", latex = "\\neg";
  DILATOR_FIELDS(Unary, (Formula, only));
  std::strong_ordering operator<=>(const Unary&) const = default;
};
struct Binary {
  static constexpr auto symbol = "f", unicode = "ω";
  DILATOR_FIELDS(Binary, (Formula, left), (Formula, right));
  std::strong_ordering operator<=>(const Binary&) const = default;
};

struct Formulas {
  static constexpr auto name = "Formulas";
  using Element = Formula;
  static auto compare(const Formula& a, const Formula& b) { return a <=> b; }
};

struct Marked {
  static constexpr auto name = "Marked";
  struct Element {
    static constexpr auto symbol = "th";
    DILATOR_FIELDS(Element, (Formula, formula));
  };
  static auto compare(const Element& a, const Element& b) { return a.formula <=> b.formula; }
};

// A condition on a field, under a `read` of the author's own.
struct Rising {
  static constexpr auto condition = "it must rise";
  DILATOR_FIELDS(Rising, (Point, low), (Point, high));
  bool well_formed() const { return low < high; }
  std::strong_ordering operator<=>(const Rising&) const = default;
};

struct Intervals {
  static constexpr auto name = "Intervals";
  using Element = List<Rising>;

  static Element read(const Term& term) {
    if (!term.is(DILATOR_TERM_LIST)) term.reject("expected a list");
    Element all;
    while (all.size() < term.arity()) {
      const Term pair = term[all.size()];
      if (!pair.is(DILATOR_TERM_TUPLE) || pair.arity() != 2) pair.reject("expected a pair");
      all.push_back({pair[0].point(), pair[1].point()});
    }
    return all;
  }
  static auto compare(const Element& a, const Element& b) { return a <=> b; }
};

// Veblen terms with their values. An element is a falling list of them.
struct Power {
  DILATOR_FIELDS(Power, (Point, index), (List<Power>, of));

  static std::strong_ordering order(std::span<const Power> a, std::span<const Power> b) {
    return std::lexicographical_compare_three_way(a.begin(), a.end(), b.begin(), b.end());
  }
  bool operator==(const Power&) const = default;
  std::strong_ordering operator<=>(const Power& other) const {
    return order(index > other.index ? std::span(this, 1) : std::span<const Power>(of),
                 index < other.index ? std::span(&other, 1) : std::span<const Power>(other.of));
  }
  bool well_formed() const {
    return std::is_sorted(of.rbegin(), of.rend()) && (of.size() != 1 || of[0].index <= index);
  }
};

struct Valued {
  static constexpr auto name = "Valued";
  using Element = List<Power>;
  static bool contains(const Element& sum) { return std::is_sorted(sum.rbegin(), sum.rend()); }
  static auto compare(const Element& a, const Element& b) { return a <=> b; }

  static Ordinal order_type() { return Ordinal::veblen(Ordinal::of_points(), 0); }
  static Ordinal value(const Element& sum) {
    Ordinal total = 0;
    for (const Power& each : sum) {
      total = total + Ordinal::veblen(Ordinal::of(each.index), value(each.of));
    }
    return total;
  }
  static Element element_at(Ordinal value) {
    Element sum;
    for (std::uint32_t i = 0; i < value.terms(); ++i) {
      const Ordinal term = power(Ordinal::omega(), value.exponent(i));
      for (std::uint32_t left = value.coefficient(i).length(); left > 0; --left) {
        sum.push_back({term.veblen_index().point(), element_at(term.veblen_argument())});
      }
    }
    return sum;
  }
};

}  // namespace

DILATOR_PLUGIN("recursive", Tree, Bush, Formulas, Marked, Intervals, Valued)
