// Dilators with free constructors, their twins that declare nothing, and some false declarations.
#include <dilator/sdk.h>

#include <tuple>
#include <variant>

#include "../../plugins/containers/any_signature.h"
#include "../../plugins/containers/sequence.h"
#include "../../plugins/containers/signature.h"

using namespace dilator::sdk;

namespace {

// The SDK finds these constructors free. Their linear order is none that can be declared: a fork
// goes by its right argument first.
struct Tree {
  static constexpr auto name = "Tree";
  static constexpr bool normal = true;

  struct Tip {
    static constexpr auto symbol = "a";
    DILATOR_FIELDS(Tip);
  };
  struct Fork {
    static constexpr auto symbol = "f";
    DILATOR_FIELDS(Fork, (Point, left), (Point, right));
  };
  using Element = std::variant<Tip, Fork>;

  static std::strong_ordering compare(const Element& a, const Element& b) {
    if (a.index() != b.index() || a.index() == 0) return a.index() <=> b.index();
    const auto [x, y] = std::pair(std::get<Fork>(a), std::get<Fork>(b));
    return std::tie(x.right, x.left) <=> std::tie(y.right, y.left);
  }
  static bool less_equal(const Element& a, const Element& b) {
    if (a.index() != b.index() || a.index() == 0) return a.index() == b.index();
    const auto [x, y] = std::pair(std::get<Fork>(a), std::get<Fork>(b));
    return x.left <= y.left && x.right <= y.right;
  }
};

struct Twin {
  static constexpr auto name = "Twin";
  static constexpr bool normal = true;
  static constexpr bool lexicographic_constructors = true;
  static constexpr bool componentwise_constructors = true;

  struct Element {
    DILATOR_FIELDS(Element, (Point, x), (Point, y));
  };

  static auto compare(Element a, Element b) { return std::tie(a.x, a.y) <=> std::tie(b.x, b.y); }
  static bool less_equal(Element a, Element b) { return a.x <= b.x && a.y <= b.y; }
};

// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are names
#define UNDECLARED(Name, Base)                                \
  struct Name : Base {                                        \
    using Base::Base;                                         \
    static constexpr auto name = #Name;                       \
    static constexpr bool free_constructors = false;          \
    static constexpr bool lexicographic_constructors = false; \
    static constexpr bool componentwise_constructors = false; \
  }
// NOLINTEND(bugprone-macro-parentheses)

using containers::AnySig;
using containers::Seq;
using containers::Sig;

UNDECLARED(PlainSig, Sig);
UNDECLARED(PlainAnySig, AnySig);
UNDECLARED(PlainSeq, Seq);
UNDECLARED(PlainTree, Tree);
UNDECLARED(PlainTwin, Twin);

struct LastArgumentFirst : Tree {
  static constexpr auto name = "LastArgumentFirst";
  static constexpr bool lexicographic_constructors = true;
};

struct ComparesOneArgument : Twin {
  static constexpr auto name = "ComparesOneArgument";
  static bool less_equal(Element a, Element b) { return a.x == b.x && a.y <= b.y; }
};

struct SwapsInWriting : Twin {
  static constexpr auto name = "SwapsInWriting";
  static Element read(const Term& term) { return {term[1].point(), term[0].point()}; }
  static Term write(Element pair) { return Term::tuple({Term::of(pair.y), Term::of(pair.x)}); }
};

struct NoDiagonal : Twin {
  static constexpr auto name = "NoDiagonal";
  static bool contains(Element pair) { return pair.x != pair.y; }
};

struct SwapsItsSupport : Twin {
  static constexpr auto name = "SwapsItsSupport";
  static List<Point> support(Element pair) { return {pair.y, pair.x}; }
};

}  // namespace

DILATOR_PLUGIN("constructors", Tree, Twin, PlainSig, PlainAnySig, PlainSeq, PlainTree, PlainTwin,
               LastArgumentFirst, ComparesOneArgument, SwapsInWriting, NoDiagonal, SwapsItsSupport)
