// Correct dilators that use each part of the SDK.
#include <dilator/sdk.h>

#include <tuple>

using namespace dilator::sdk;

namespace {

struct Couple {
  DILATOR_FIELDS(Couple, (Point, left), (Point, right));
};

struct OnlyLinear {
  static constexpr auto name = "OnlyLinear";
  using Element = Couple;

  // A template, and the second component first.
  static auto compare(const auto& a, const auto& b) {
    return std::tie(a.right, a.left) <=> std::tie(b.right, b.left);
  }
};

// Order-reversing, so neither monotone nor normal. Nothing is declared.
struct Opposite {
  static constexpr auto name = "Opposite";
  using Element = Point;

  static auto compare(Point a, Point b) { return b <=> a; }
  static bool less_equal(Point a, Point b) { return b <= a; }
  static constexpr Bridge nu = Bridge::kLinearization;
};

// Written as its point alone.
struct Same {
  static constexpr auto name = "Same";
  static constexpr bool normal = true;
  struct Element {
    DILATOR_FIELDS(Element, (Point, only));
  };

  static auto compare(Element a, Element b) { return a.only <=> b.only; }
  static bool less_equal(Element a, Element b) { return a.only <= b.only; }
};

// The same with a ν, and presented as X.
struct Through : Same {
  static constexpr auto name = "Through";
  static constexpr Bridge nu = Bridge::kLinearization;
};

struct ThroughAsX {
  static constexpr auto name = "Through";
  static constexpr Bridge kind = Bridge::kIsomorphism;
  static std::string target() { return "X"; }
};

struct Nil {
  static constexpr auto symbol = "nil";
  DILATOR_FIELDS(Nil);
  friend auto operator<=>(Nil, Nil) = default;
};

struct Cons {
  static constexpr auto symbol = "cons";
  DILATOR_FIELDS(Cons, (Number, head), (Point, tail));
  friend auto operator<=>(const Cons&, const Cons&) = default;
};

struct Symbols {
  static constexpr auto name = "Symbols";
  using Element = std::variant<Nil, Cons>;

  static auto compare(const Element& a, const Element& b) { return a <=> b; }
};

struct Mixed {
  static constexpr auto name = "Mixed";
  using Element = std::variant<Below<2>, Set, List<List<Point>>, std::vector<Number>>;

  static auto compare(const Element& a, const Element& b) { return a <=> b; }
};

// Lists with at most n entries. It has a parameter and a condition.
class Short {
 public:
  static constexpr auto name = "Short";
  using Element = List<Point>;

  explicit Short(Parameters parameters) : most_(parameters.number()) {}
  bool contains(const Element& list) const { return list.size() <= most_; }
  static auto compare(const Element& a, const Element& b) { return a <=> b; }

 private:
  std::uint32_t most_;
};

// Overrides the encoding, so that a word is not the number of its point.
struct Recoded {
  static constexpr auto name = "Recoded";
  using Element = Point;

  static Words encode(Point point) { return {~point.id, 7}; }
  static Point decode(std::span<const std::uint32_t> words) { return {~words[0]}; }
  static auto compare(Point a, Point b) { return a <=> b; }
};

// A ν from a name of another plugin into an expression. It has no inverse.
struct PairsIntoLists {
  static constexpr auto name = "Pairs";
  static constexpr Bridge kind = Bridge::kNu;

  static std::string target() { return "1 + Seq"; }
  static Term forward(const Term& pair) { return Term::tag(1, Term::list({pair[0], pair[1]})); }
};

}  // namespace

DILATOR_PLUGIN("features", OnlyLinear, Opposite, Same, Through, ThroughAsX, Symbols, Mixed, Short,
               Recoded, PairsIntoLists)
