#include <algorithm>
#include <boost/dynamic_bitset.hpp>

#include "check/edits.h"
#include "check/laws.h"
#include "counting/counter.h"

namespace dilator::detail {
namespace {

using Matrix = std::vector<boost::dynamic_bitset<>>;

// Returns which specimens are ≤ which.
Matrix check_pairs(Fixture& fixture, const Subject& subject) {
  const std::vector<Specimen>& all = fixture.specimens(subject);
  spend(all.size() * all.size() / 8);
  Matrix above(all.size(), boost::dynamic_bitset<>(all.size()));
  for (std::size_t j = 0; j < all.size(); ++j) {
    above[j][j] = true;
    for (std::size_t i = 0; i < j; ++i) {
      const Handle a = all[i].handle;
      const Handle b = all[j].handle;
      const auto witness = [&](const char* fault) {
        return [&, fault] {
          return Witness{
              cat(quote(subject.show(a)), " and ", quote(subject.show(b)), fault, subject.text()),
              {compare_command(subject, a, b)}};
        };
      };
      const auto antisymmetric = [&] {
        above[i][j] = subject.order.less_equal(a, b);
        above[j][i] = subject.order.less_equal(b, a);
        return !above[i][j] || !above[j][i];
      };
      const std::uint64_t weight = all[i].weight + all[j].weight;
      if (fixture.results.test(Law::kAntisymmetry, weight, antisymmetric,
                               witness(" are each <= the other in ")) &&
          subject.dilator->reading == Reading::kLinear) {
        fixture.results.test(
            Law::kTotality, weight, [&] { return above[i][j] || above[j][i]; },
            witness(" are each above the other in "));
      }
    }
  }
  return above;
}

void check_transitivity(Fixture& fixture, const Subject& subject, const Matrix& above) {
  const std::vector<Specimen>& all = fixture.specimens(subject);
  for (std::size_t i = 0; i < all.size(); ++i) {
    for (auto j = above[i].find_first(); j < all.size(); j = above[i].find_next(j)) {
      const std::size_t chains = above[j].count() - 1;
      if (i == j || chains == 0) continue;
      const std::size_t k = std::min((above[j] - above[i]).find_first(), all.size());
      const auto witness = [&] {
        const std::array<Handle, 3> s = {all[i].handle, all[j].handle, all[k].handle};
        return Witness{cat(quote(subject.show(s[0])), " <= ", quote(subject.show(s[1])),
                           " <= ", quote(subject.show(s[2])), " in ", subject.text(),
                           ", but the first is not <= the last"),
                       {compare_command(subject, s[0], s[1]), compare_command(subject, s[1], s[2]),
                        compare_command(subject, s[0], s[2])}};
      };
      const std::uint64_t weight =
          all[i].weight + all[j].weight + (k < all.size() ? all[k].weight : 0);
      fixture.results.test(Law::kTransitivity, weight, [&] { return k == all.size(); }, witness);
      fixture.results[Law::kTransitivity].instances += chains - 1;
    }
  }
}

void check_normality(Fixture& fixture, const Subject& subject, const Matrix& above) {
  const std::vector<Specimen>& all = fixture.specimens(subject);
  fixture.results.begin(Law::kNormal);
  std::vector<std::vector<Handle>> supports;
  supports.reserve(all.size());
  for (const Specimen& each : all)
    supports.push_back(support(subject.order, each.handle, subject.x));
  for (std::size_t i = 0; i < all.size(); ++i) {
    for (auto j = above[i].find_first(); j < all.size(); j = above[i].find_next(j)) {
      const auto dominated = [&](Handle x) {
        return std::ranges::any_of(supports[j],
                                   [&](Handle y) { return subject.x.less_equal(x, y); });
      };
      const auto witness = [&] {
        const Handle a = all[i].handle;
        const Handle b = all[j].handle;
        return Witness{
            cat(quote(subject.show(a)), " <= ", quote(subject.show(b)), " in ", subject.text(),
                ", but a point of the first is below no point of the second"),
            {compare_command(subject, a, b), support_command(subject, a),
             support_command(subject, b)}};
      };
      fixture.results.test(
          Law::kNormal, all[i].weight + all[j].weight,
          [&] { return std::ranges::all_of(supports[i], dominated); }, witness);
    }
  }
}

// Lemma 2.2: the element comes from one with full support over its own support.
void check_normal_form(Fixture& fixture, const Subject& subject, const Specimen& specimen) {
  const auto holds = [&] {
    Workspace scratch;
    const std::vector<Handle> points = support(subject.order, specimen.handle, subject.x);
    auto& part = scratch.make<Suborder>(subject.x, points);
    Node& shapes = scratch.instantiate(*subject.dilator, &part);
    const Handle shape = shape_of(subject.order, subject.x, specimen.handle, points, shapes, part);
    return support(shapes, shape, part).size() == points.size() &&
           map_once(shapes, subject.order, part, subject.x, shape,
                    [&](Handle point) { return part.include(point); }) == specimen.handle;
  };
  fixture.results.test(Law::kNormalForms, specimen.weight, holds, [&] {
    return Witness{cat(quote(subject.show(specimen.handle)), " in ", subject.text(),
                       " does not come from an element with full support over its support"),
                   {support_command(subject, specimen.handle, "normal-form")}};
  });
}

void check_notation(Fixture& fixture, const Subject& subject, const Specimen& specimen) {
  for (const Notation notation : {Notation::kText, Notation::kShort, Notation::kUnicode}) {
    const auto text = [&] { return print(subject.order, specimen.handle, notation); };
    fixture.results.test(
        Law::kNotation, specimen.weight,
        [&] { return parse(subject.order, text()) == specimen.handle; },
        [&] {
          return Witness{cat("an element of ", subject.text(), " prints as ", quote(text()),
                             ", which does not read back as it"),
                         {{"parse", subject.text(), text()}}};
        });
  }
}

void check_enumeration(Fixture& fixture, const Subject& subject) {
  const auto levels = fixture.levels(subject);
  const auto largest = static_cast<std::uint32_t>(levels.size());
  fixture.results.begin(Law::kCounts);
  const auto counts = Counter().counts(subject.order, largest);
  absl::flat_hash_set<Handle> seen;
  for (std::uint32_t size = 1; size <= largest; ++size) {
    const std::vector<Handle>& level = *levels[size - 1];
    const auto command = [&](const char* verb) {
      return Command{verb, subject.text(), "--size", cat(size)};
    };
    const std::uint64_t weight = (kWeightOfSize * size) + subject.x.length().value_or(0);
    for (const Handle element : level) {
      fixture.results.test(
          Law::kNoRepeats, weight, [&] { return seen.insert(element).second; },
          [&] {
            return Witness{
                cat(quote(subject.show(element)), " is listed twice in ", subject.text()),
                {command("enumerate")}};
          });
    }
    if (!counts) continue;
    const std::string& count = (*counts)[size - 1];
    fixture.results.test(
        Law::kCounts, weight, [&] { return count == cat(level.size()); },
        [&] {
          return Witness{cat(subject.text(), " counts ", count, " elements of size ", size,
                             " and lists ", level.size()),
                         {command("count"), command("enumerate")}};
        });
  }
}

// The host numbers points as it meets them. A twin of the order meets them in another order, and
// must compare the same texts in the same way.
void check_opacity(Fixture& fixture, const Subject& subject, const Matrix& above) {
  const std::vector<Specimen>& all = fixture.specimens(subject);
  fixture.results.begin(Law::kOpaquePoints);
  const Subject twin = fixture.scrambled(subject);
  const Editor original(subject.order, subject.x);
  std::vector<std::pair<std::size_t, Handle>> copies;
  for (std::size_t i = all.size(); i-- > 0;) {
    const std::string text = subject.show(all[i].handle);
    if (original.read(text) != all[i].handle) continue;  // that is another law
    if (const auto copy = Editor(twin.order, twin.x).read(text)) copies.emplace_back(i, *copy);
  }
  for (const auto& left : copies) {
    for (const auto& right : copies) {
      const std::size_t i = left.first;
      const std::size_t j = right.first;
      if (i == j || (subject.order.is_linear() && above[i][j] == above[j][i])) continue;
      const auto holds = [&] {
        return twin.order.less_equal(left.second, right.second) == above[i][j];
      };
      fixture.results.test(Law::kOpaquePoints, all[i].weight + all[j].weight, holds, [&] {
        const Handle a = all[i].handle;
        const Handle b = all[j].handle;
        return Witness{
            cat(quote(subject.show(a)), " and ", quote(subject.show(b)), " in ", subject.text(),
                " compare otherwise when the points get other ids; "
                "only the host can tell which point is larger"),
            {compare_command(subject, a, b), compare_command(subject, b, a)}};
      });
    }
  }
}

}  // namespace

void check_order(Fixture& fixture, const Subject& subject) {
  const bool is_dilator = subject.dilator->free != 0;
  const Matrix above = check_pairs(fixture, subject);
  check_transitivity(fixture, subject, above);
  check_opacity(fixture, subject, above);
  for (const Specimen& specimen : fixture.specimens(subject)) {
    check_notation(fixture, subject, specimen);
    if (is_dilator) check_normal_form(fixture, subject, specimen);
  }
  if (!fixture.is_random()) check_enumeration(fixture, subject);
  if (subject.dilator->reading == Reading::kLinear) {
    check_values(fixture, subject);
  } else if (is_dilator) {
    check_normality(fixture, subject, above);
  }
}

}  // namespace dilator::detail
