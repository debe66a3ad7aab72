// Where one task of the checker keeps its orders and their elements.
#pragma once

#include <random>

#include "check/bases.h"
#include "check/law_results.h"
#include "counting/enumerator.h"
#include "dilator/check.h"
#include "orders/map_builder.h"

namespace dilator::detail {

struct Specimen {
  Handle handle;
  std::uint64_t weight;  // ranks counterexamples: the size first, and then the points of X
};

// D(X) for one finite X.
struct Subject {
  ExprPtr dilator;
  ExprPtr base;
  Numerals& x;
  Node& order;

  // The expression for D(X).
  std::string text() const;
  std::string show(Handle element) const { return print(order, element); }
};

class Fixture {
 public:
  // With a seed, the specimens are random ones.
  Fixture(const CheckOptions& options, LawResults& given_ledger, std::optional<std::uint64_t> seed);

  Subject subject(const ExprPtr& dilator, const ExprPtr& base);
  // The distinct elements to try, smallest first.
  const std::vector<Specimen>& specimens(const Subject& subject);
  // The complete lists for the sizes from 1 on, as the plugins generate them.
  std::vector<const std::vector<Handle>*> levels(const Subject& subject);

  // D(f), for two subjects with one dilator.
  static const Map& lift(Workspace& maps, const Subject& from, const Subject& to,
                         const FiniteMorphism& f);

  bool is_random() const { return random_.has_value(); }
  // All of them, or if the fixture is random a few.
  std::vector<FiniteMorphism> morphisms(const Subject& from, const Subject& to);

  LawResults& results;
  Workspace workspace;

 private:
  void add_random(const Subject& subject, std::mt19937_64& random, std::vector<Specimen>& found);

  const CheckOptions& options_;
  std::optional<std::mt19937_64> random_;
  Enumerator enumerator_;
  absl::node_hash_map<const Node*, std::vector<Specimen>> specimens_;
};

// "`text`".
inline std::string quote(const std::string& text) { return cat("`", text, "`"); }

}  // namespace dilator::detail
