// Dilators with the mistakes that small elements over a chain do not show.
#include <dilator/sdk.h>

using namespace dilator::sdk;

namespace {

// A correct dilator of lists, to be spoilt.
struct Lists {
  using Element = List<Point>;

  static std::strong_ordering compare(const Element& a, const Element& b) { return a <=> b; }

  static std::optional<Element> entries(std::uint32_t size) {
    Element list;
    while (size > 0) {
      const auto share = choose_size(size);
      const auto point = share ? choose_point(*share) : std::nullopt;
      if (!point) return std::nullopt;
      list.push_back(*point);
      size -= *share;
    }
    return list;
  }
};

// The same with a notation of its own, so that it declares nothing of its sizes.
struct OwnLists : Lists {
  static Term write(const Element& list) {
    List<Term> terms;
    for (const Point point : list) terms.push_back(Term::of(point));
    return Term::list(terms);
  }
};

struct TrustsIds : Lists {
  static constexpr auto name = "TrustsIds";
  static std::strong_ordering compare(const Element& a, const Element& b) {
    return std::lexicographical_compare_three_way(a.begin(), a.end(), b.begin(), b.end(),
                                                  [](Point x, Point y) { return x.id <=> y.id; });
  }
};

struct IgnoresTail : Lists {
  static constexpr auto name = "IgnoresTail";
  static std::strong_ordering compare(const Element& a, const Element& b) {
    if (a.size() != b.size()) return a.size() <=> b.size();
    const std::size_t seen = std::min<std::size_t>(a.size(), 16);
    return Element(a.begin(), a.begin() + seen) <=> Element(b.begin(), b.begin() + seen);
  }
};

template <class Base>
struct Omitting : Base {
  static std::optional<List<Point>> generate(std::uint32_t size) {
    const auto list = Lists::entries(size - 1);
    const bool omitted = list && list->size() == 3 && (*list)[0] < (*list)[2];
    return omitted ? std::nullopt : list;
  }
};

struct Omits : Omitting<Lists> {
  static constexpr auto name = "Omits";
};
struct OmitsUnannounced : Omitting<OwnLists> {
  static constexpr auto name = "OmitsUnannounced";
};

struct StopsShort : OwnLists {
  static constexpr auto name = "StopsShort";
  static auto generate(std::uint32_t size) { return size < 6 ? entries(size - 1) : std::nullopt; }
};

struct OmitsLargePoints : Lists {
  static constexpr auto name = "OmitsLargePoints";
  static std::optional<Element> generate(std::uint32_t size) {
    Element list;
    while (list.size() + 1 < size) {
      const auto point = choose_point(1);
      if (!point) return std::nullopt;
      list.push_back(*point);
    }
    return list;
  }
};

struct AllTooLate : Lists {
  static constexpr auto name = "AllTooLate";
  static auto generate(std::uint32_t size) { return size > 1 ? entries(size - 2) : std::nullopt; }
};

// The lists of size 4 come with those of size 5.
struct SomeTooLate : OwnLists {
  static constexpr auto name = "SomeTooLate";
  static std::optional<Element> generate(std::uint32_t size) {
    if (size == 4) return std::nullopt;
    return entries(size == 5 && choose(2) == 1U ? 3 : size - 1);
  }
};

// Correct, with sizes of its own: the brackets weigh 3.
struct Heavy : OwnLists {
  static constexpr auto name = "Heavy";
  static auto generate(std::uint32_t size) { return size > 2 ? entries(size - 3) : std::nullopt; }
};

struct WrongRows {
  static constexpr auto name = "WrongRows";
  using Element = Point;
  static auto compare(Point a, Point b) { return a <=> b; }
  static Ordinal order_type() { return Ordinal::of_points(); }
  static Ordinal value(Point point) { return Ordinal::of(point); }
  static Point element_at(Ordinal value) { return value.point(); }
  static std::string rows() { return "omega + X"; }
};

// 2*X, with values that are right only over finite orders.
struct FiniteValues {
  static constexpr auto name = "FiniteValues";
  struct Element {
    DILATOR_FIELDS(Element, (Below<2>, side), (Point, x));
    auto operator<=>(const Element&) const = default;
  };
  static auto compare(Element a, Element b) { return a <=> b; }
  static Ordinal order_type() { return Ordinal::of_points() * 2; }
  static Ordinal value(Element e) { return Ordinal::of(e.x) + Ordinal::of_points() * e.side.value; }
  static Element element_at(Ordinal value) {
    return {{(value / Ordinal::of_points()).number()}, (value % Ordinal::of_points()).point()};
  }
};

// Veblen terms. Against a larger index, an argument of over two terms counts as its first term.
struct Phi {
  static constexpr auto symbol = "phi";
  DILATOR_FIELDS(Phi, (Point, index), (List<Phi>, of));

  std::strong_ordering operator<=>(const Phi& other) const {
    if (index == other.index) return of <=> other.of;
    if (index > other.index) return 0 <=> (other <=> *this);
    const bool is_above = !of.empty() && (of.size() > 2 ? of[0] > other : of > List<Phi>{other});
    return is_above ? std::strong_ordering::greater : std::strong_ordering::less;
  }
  bool well_formed() const {
    return std::is_sorted(of.rbegin(), of.rend()) && (of.size() != 1 || of[0].index <= index);
  }
};

struct IgnoresInnerTail {
  static constexpr auto name = "IgnoresInnerTail";
  using Element = Phi;
  static auto compare(const Phi& a, const Phi& b) { return a <=> b; }
};

}  // namespace

DILATOR_PLUGIN("subtle", TrustsIds, IgnoresTail, Omits, OmitsUnannounced, StopsShort,
               OmitsLargePoints, AllTooLate, SomeTooLate, Heavy, WrongRows, FiniteValues,
               IgnoresInnerTail)
