// From the terms of a fixed point to their values and back, one collapse at a time.
#pragma once

#include "values/collapsing_function.h"
#include "values/long_ordinals.h"

namespace dilator::detail {

// What the two directions share.
struct ValuedTerms {
  // About what one term costs. A deep term is then bounded by nesting, and not by work.
  static constexpr std::uint64_t kStepsPerLevel = 2000;

  FixedPoint& z;
  OrderValues* base;  // null for `fix`
  const CollapsingFunction& theta;
  // A degree above all values, for stand-ins. If a collapse keeps the outline of that stand-in, it
  // is of the kind κ·t + b. If it does the same at the true degree, no constant shows in front.
  Ordinal beyond;
  std::size_t most_terms;  // of a value that is not long
};

class TermsToValues {
 public:
  TermsToValues(Workspace& workspace, ValuedTerms terms);

  Ordinal value(Handle term);
  // The argument of a collapse whose value is known, in D(Ω).
  Handle argument(Handle collapse) const { return raise_(terms_.z.content(collapse)); }

 private:
  // One of the two, or both.
  struct Known {
    std::optional<Ordinal> whole;
    LongOrdinal horner;

    Ordinal degree() const { return whole ? whole->degree() : horner.degree(); }
    std::size_t length() const { return whole ? whole->terms().size() : horner.length(); }
  };

  Ordinal whole(Handle term);
  Known value_anew(Handle term, const std::vector<Handle>& below);
  std::optional<LongOrdinal> value_by_stand_in(Handle collapse, const std::vector<Handle>& below);

  ValuedTerms terms_;
  absl::flat_hash_map<Handle, Known> known_;
  HornerForms forms_;
  Map on_points_;
  const Map& raise_;
};

class ValuesToTerms {
 public:
  ValuesToTerms(Workspace& workspace, ValuedTerms terms);

  Handle term(const Ordinal& value);

 private:
  // A collapse whose argument, in D(Ω), has a stand-in for its largest point.
  struct Link {
    Handle sigma;
    Ordinal stand_in;
  };

  // The outer collapses of a term, from the outside in: a chain of links on the term for `rest`,
  // or else the one collapse of `sigma`.
  struct Plan {
    std::vector<Link> chain;
    Ordinal rest;
    Handle sigma = kNoHandle;
  };

  struct Pending {
    Ordinal value;
    std::uint64_t depth;
    std::optional<Plan> plan;
  };

  void reach(std::uint64_t depth);
  std::optional<Link> peel(LongOrdinal& value, HornerForms& forms) const;
  Plan plan(const Ordinal& value, std::uint64_t depth, std::vector<Pending>& needed);
  Handle build(const Plan& plan) const;

  ValuedTerms terms_;
  Ordinal leaves_;
  absl::flat_hash_map<Ordinal, Handle> found_;
  std::uint64_t deepest_ = 0;
  Map on_points_;
  const Map& lower_;
};

}  // namespace dilator::detail
