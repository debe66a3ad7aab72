// Dilators for comparison with variables. All but the last declare only what kruskal demands.
#include <dilator/sdk.h>

#include <algorithm>
#include <tuple>

using namespace dilator::sdk;

namespace {

struct Couple {
  DILATOR_FIELDS(Couple, (Point, x), (Point, y));
};

// It sees that two points are equal without asking the host.
struct Diagonal {
  static constexpr auto name = "Diagonal";
  static constexpr bool normal = true;
  using Element = Couple;

  static auto compare(Couple a, Couple b) {
    return std::tuple(a.x == a.y, a.x, a.y) <=> std::tuple(b.x == b.y, b.x, b.y);
  }
  static bool less_equal(Couple a, Couple b) {
    return (a.x == a.y) == (b.x == b.y) && a.x <= b.x && a.y <= b.y;
  }
};

// It asks how the points of one element compare.
struct Lesser {
  static constexpr auto name = "Lesser";
  using Element = Couple;

  static auto compare(Couple a, Couple b) {
    return std::tuple(a.x < a.y, std::min(a.x, a.y), a.x, a.y) <=>
           std::tuple(b.x < b.y, std::min(b.x, b.y), b.x, b.y);
  }
};

struct Heap {
  static constexpr auto name = "Heap";
  using Element = Multiset;

  static auto compare(const Element& a, const Element& b) { return a <=> b; }
};

struct Boastful : Diagonal {
  static constexpr auto name = "Boastful";
  static constexpr bool stable = true;
};

}  // namespace

DILATOR_PLUGIN("undeclared", Diagonal, Lesser, Heap, Boastful)
