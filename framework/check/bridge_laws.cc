#include "check/laws.h"
#include "maps/convert.h"
#include "maps/transfer.h"

namespace dilator::detail {
namespace {

Command transfer_command(const Subject& subject, Handle element) {
  return {"transfer", subject.text(), subject.show(element)};
}

// Calls `body` unless a ν has no inverse, which leaves the laws about it untested.
template <class Body>
void if_invertible(Fixture& fixture, Law law, const Body& body) {
  try {
    body();
  } catch (const Error& error) {
    if (error.code() != absl::StatusCode::kNotFound) throw;
    --fixture.results[law].instances;
  }
}

void check_presentation(Fixture& fixture, const Subject& name, const Subject& form,
                        const Form& maps, bool layered) {
  const auto back = memoized(std::cref(*maps.out_of));
  const Law embeds = layered ? Law::kFixedPoint : Law::kIsomorphism;
  // By Theorem 2.9, the fold into a fixed point is an embedding, and it is onto an initial one.
  for_each_pair(fixture.specimens(form), [&](Handle a, Handle b, std::uint64_t weight) {
    const auto holds = [&] {
      return form.order.less_equal(a, b) == name.order.less_equal(back(a), back(b));
    };
    fixture.results.test(embeds, weight, holds, [&] {
      return Witness{cat(quote(form.show(a)), " and ", quote(form.show(b)), " in ", form.text(),
                         " do not compare as their images in ", name.text(), " do"),
                     {compare_command(form, a, b),
                      {"convert", form.text(), name.text(), form.show(a), form.show(b)}}};
    });
  });
  for (const Specimen& each : fixture.specimens(name)) {
    const auto holds = [&] { return back((*maps.into)(each.handle)) == each.handle; };
    fixture.results.test(layered ? Law::kInitial : Law::kIsomorphism, each.weight, holds, [&] {
      return Witness{cat(quote(name.show(each.handle)), " in ", name.text(),
                         " does not come back from ", form.text()),
                     {{"convert", name.text(), form.text(), name.show(each.handle)}}};
    });
  }
}

}  // namespace

void check_transfer(Fixture& fixture, const Subject& subject, const ExprPtr& counterpart) {
  fixture.results.begin(Law::kNuReflects);
  const Transfer transfer = make_transfer(fixture.workspace, subject.order, &subject.x);
  const Subject target{counterpart, subject.base, subject.x, transfer.target};
  const auto nu = memoized(std::cref(transfer.forward));
  for_each_pair(fixture.specimens(subject), [&](Handle a, Handle b, std::uint64_t weight) {
    bool defined = false;
    const auto holds = [&] {
      const bool image_below = target.order.less_equal(nu(a), nu(b));
      defined = true;
      return !image_below || subject.order.less_equal(a, b);
    };
    fixture.results.test(Law::kNuReflects, weight, holds, [&] {
      Witness witness{
          cat(quote(subject.show(a)), " and ", quote(subject.show(b)), " in ", subject.text(),
              defined ? " have images with <=, though the first is the larger"
                      : " do not both have images"),
          {compare_command(subject, a, b), transfer_command(subject, a),
           transfer_command(subject, b)}};
      if (defined) witness.commands.push_back(compare_command(target, nu(a), nu(b)));
      return witness;
    });
  });
  if_invertible(fixture, Law::kNuInverse, [&] {
    for (const Specimen& each : fixture.specimens(subject)) {
      fixture.results.test(
          Law::kNuInverse, each.weight,
          [&] { return transfer.preimage(nu(each.handle)) == each.handle; },
          [&] {
            return Witness{cat(quote(subject.show(each.handle)), " in ", subject.text(),
                               " does not come back from its image"),
                           {transfer_command(subject, each.handle)}};
          });
    }
  });
  if_invertible(fixture, Law::kNuOnto, [&] {
    for (const Specimen& each : fixture.specimens(target)) {
      fixture.results.test(
          Law::kNuOnto, each.weight, [&] { return transfer.preimage(each.handle).has_value(); },
          [&] {
            return Witness{
                cat("the transfer misses ", quote(target.show(each.handle)), " in ", target.text()),
                {{"transfer", "--inverse", subject.text(), target.show(each.handle)}}};
          });
    }
  });
}

void check_transfer_is_natural(Fixture& fixture, const Subject& from, const Subject& to,
                               const ExprPtr& counterpart) {
  fixture.results.begin(Law::kNuNatural);
  const Transfer nu_x = make_transfer(fixture.workspace, from.order, &from.x);
  const Transfer nu_y = make_transfer(fixture.workspace, to.order, &to.x);
  const Subject w_x{counterpart, from.base, from.x, nu_x.target};
  const Subject w_y{counterpart, to.base, to.x, nu_y.target};
  for (const FiniteMorphism& f : fixture.morphisms(from, to)) {
    Workspace maps;
    const Map& d_f = Fixture::lift(maps, from, to, f);
    const Map& w_f = Fixture::lift(maps, w_x, w_y, f);
    for (const Specimen& each : fixture.specimens(from)) {
      const Handle s = each.handle;
      fixture.results.test(
          Law::kNuNatural, each.weight + to.base->number,
          [&] { return nu_y.forward(d_f(s)) == w_f(nu_x.forward(s)); },
          [&] {
            return Witness{cat("transfer does not commute with ", name_of(f, from, to), " at ",
                               quote(from.show(s))),
                           {transfer_command(from, s), map_command(from, to, f, s),
                            transfer_command(to, d_f(s))}};
          });
    }
  }
}

void check_presentations(Fixture& fixture, const ExprPtr& name, const ExprPtr& base) {
  Presentations presentations(fixture.workspace);
  for (const BridgePtr& bridge : name->primitive->presentations()) {
    const bool layered = bridge->kind == DILATOR_BRIDGE_FIXED_POINT;
    fixture.results.begin(layered ? Law::kFixedPoint : Law::kIsomorphism);
    const Subject over_base = fixture.subject(name, base);
    // A presentation that holds at one argument is tried once, along with the empty order.
    if (bridge->argument && base->number != 0) continue;
    const ExprPtr at = bridge->argument ? bridge->argument : base;
    Node& order =
        bridge->argument
            ? name->primitive->over(fixture.workspace, fixture.workspace.instantiate(*at, nullptr))
            : over_base.order;
    if (const auto form = presentations.present(static_cast<PrimitiveNode&>(order), bridge)) {
      check_presentation(fixture, {name, at, over_base.x, order},
                         {bridge->target, at, over_base.x, *form->node}, *form, layered);
    }
  }
}

}  // namespace dilator::detail
