#include "orders/expression.h"

#include <absl/container/flat_hash_set.h>
#include <absl/strings/str_join.h>

#include "base/error.h"
#include "base/stack.h"
#include "base/work.h"
#include "orders/poset.h"
#include "orders/primitive.h"

namespace dilator::detail {
namespace {

constexpr Variables kBound = 2;

Variables outside_fix(Variables inside) { return (inside & kX) | ((inside >> 1U) & ~kX); }

// Where F(G) lacks a property, given where F and G lack it.
Variables lacking_in_composite(const Expr& f, const Expr& g, Variables Expr::* lacking) {
  return (f.*lacking & ~kX) | ((f.*lacking & kX) != 0 ? g.free : 0) |
         ((f.free & kX) != 0 ? g.*lacking : 0);
}

void derive_fixed_point(Expr& expr) {
  const Expr& body = *expr.parts[0];
  const bool derivative = expr.kind == Expr::Kind::kDerivative;
  const Variables bound = derivative ? kX : kBound;
  if ((body.not_normal & bound) != 0) {
    throw_bad_input(cat("a Kruskal fixed point needs a normal dilator, and `",
                        abridged(print(body)), "` is not declared normal"));
  }
  expr.free = derivative ? body.free | kX : outside_fix(body.free);
  expr.not_normal = derivative ? body.not_normal : outside_fix(body.not_normal);
  expr.not_flat = derivative ? body.not_flat : outside_fix(body.not_flat);
  if ((body.not_flat & bound) != 0) expr.not_flat = expr.free;
  expr.only_partial |= derivative && expr.reading == Reading::kPartial;
}

class ExprPrinter {
 public:
  enum Slot : std::uint8_t { kSummand, kFactor, kHead, kWhole };

  std::string out;

  // `slot` says where the expression stands, and so whether it needs parentheses.
  void part(const Expr& expr, Slot slot, Reading around) {
    const bool finite = expr.kind == Expr::Kind::kChain || expr.kind == Expr::Kind::kOmega;
    if (expr.reading != around && (!finite || expr.reading == Reading::kPartial) &&
        expr.kind != Expr::Kind::kPinned) {
      return call(expr.reading == Reading::kLinear ? "linear" : "partial", expr, expr.reading);
    }
    const bool grouped = (expr.kind == Expr::Kind::kSum && slot != kWhole) ||
                         (expr.kind == Expr::Kind::kProduct && slot != kWhole && slot != kSummand);
    if (grouped) return call("", expr, around);
    deeper([&] { whole(expr); });
  }

 private:
  void call(const std::string& name, const Expr& argument, Reading around,
            const std::string& binder = "") {
    out += cat(name, "(", binder);
    part(argument, kWhole, around);
    out += ')';
  }

  void chain(const Expr& expr, const char* sign, Slot slot) {
    const char* separator = "";
    for (const ExprPtr& each : expr.parts) {
      out += std::exchange(separator, sign);
      part(*each, slot, expr.reading);
    }
  }

  void whole(const Expr& expr) {
    const Reading reading = expr.reading;
    switch (expr.kind) {
      case Expr::Kind::kChain: out += cat(expr.number); break;
      case Expr::Kind::kOmega: out += "omega"; break;
      case Expr::Kind::kPoset: out += expr.poset->text(); break;
      case Expr::Kind::kVariable: out += expr.name; break;
      case Expr::Kind::kPrimitive: out += expr.primitive->label; break;
      case Expr::Kind::kSum: chain(expr, " + ", kSummand); break;
      case Expr::Kind::kProduct: chain(expr, "*", kFactor); break;
      case Expr::Kind::kApply:
        part(*expr.parts[0], kHead, reading);
        call("", *expr.parts[1], reading);
        break;
      case Expr::Kind::kDerivative:
        call(reading == Reading::kLinear ? "bh" : "kruskal", *expr.parts[0], reading);
        break;
      case Expr::Kind::kFix: call("fix", *expr.parts[0], reading, expr.name + " => "); break;
      case Expr::Kind::kEnvelope: call("envelope", *expr.parts[0], Reading::kLinear); break;
      case Expr::Kind::kPinned: call("linear", *expr.parts[0], reading); break;
    }
  }
};

}  // namespace

Expr::~Expr() {
  dismantle(*this, [](Expr& expr, std::vector<ExprPtr>& pending) {
    std::ranges::move(expr.parts, std::back_inserter(pending));
    expr.parts.clear();
  });
}

ExprPtr finish(Expr expr) {
  expr.free = expr.not_normal = expr.not_flat = 0;
  expr.only_partial = false;
  expr.weight = 1;
  for (const ExprPtr& part : expr.parts) {
    expr.free |= part->free;
    expr.not_normal |= part->not_normal;
    expr.not_flat |= part->not_flat;
    expr.only_partial |= part->only_partial;
    if (__builtin_add_overflow(expr.weight, part->weight, &expr.weight) ||
        expr.weight > limits().expression) {
      throw_past_limit("the unfolded expression", Limit::kExpression);
    }
  }
  switch (expr.kind) {
    case Expr::Kind::kPoset: expr.only_partial = true; break;
    case Expr::Kind::kVariable: expr.free = Variables{1} << expr.number; break;
    case Expr::Kind::kApply:
      expr.free = (expr.parts[0]->free & ~kX) | expr.parts[1]->free;
      expr.not_normal = lacking_in_composite(*expr.parts[0], *expr.parts[1], &Expr::not_normal);
      expr.not_flat = lacking_in_composite(*expr.parts[0], *expr.parts[1], &Expr::not_flat);
      break;
    case Expr::Kind::kDerivative:
    case Expr::Kind::kFix: derive_fixed_point(expr); break;
    case Expr::Kind::kPrimitive:
      expr.free = expr.primitive->constant ? 0 : kX;
      if (expr.reading == Reading::kPartial) {
        expr.not_normal = expr.primitive->normal ? 0 : expr.free;
        expr.not_flat = expr.primitive->flat ? 0 : expr.free;
        expr.only_partial = expr.primitive->only_reading;
      }
      break;
    case Expr::Kind::kEnvelope:
      expr.not_flat = expr.parts[0]->free;
      expr.free = kX;
      expr.only_partial = true;
      break;
    default: break;
  }
  return std::make_shared<Expr>(expr);
}

ExprPtr expression_of(std::shared_ptr<const Primitive> primitive) {
  Expr expr(Expr::Kind::kPrimitive, primitive->reading);
  expr.primitive = std::move(primitive);
  return finish(expr);
}

std::string print(const Expr& expr) {
  ExprPrinter printer;
  printer.part(expr, ExprPrinter::kWhole, expr.only_partial ? Reading::kPartial : Reading::kLinear);
  return printer.out;
}

std::vector<ExprPtr> parts_of(const ExprPtr& expr) {
  std::vector<ExprPtr> found;
  absl::flat_hash_set<const Expr*> seen;
  for (std::vector<ExprPtr> pending = {expr}; !pending.empty();) {
    const ExprPtr next = std::move(pending.back());
    pending.pop_back();
    if (!seen.insert(next.get()).second) continue;
    found.push_back(next);
    pending.insert(pending.end(), next->parts.rbegin(), next->parts.rend());
  }
  return found;
}

std::vector<ExprPtr> primitives_in(const ExprPtr& expr) {
  std::vector<ExprPtr> found = parts_of(expr);
  absl::flat_hash_set<std::pair<std::string, Reading>> named;
  std::erase_if(found, [&](const ExprPtr& part) {
    return !part->primitive || !named.emplace(part->primitive->label, part->reading).second;
  });
  return found;
}

void throw_inconsistent_order(const ExprPtr& expr, const std::string& symptom) {
  std::vector<std::string> suspects;
  for (const ExprPtr& each : primitives_in(expr)) suspects.push_back(each->primitive->culprit);
  throw_broken_law(
      suspects.empty() ? "a plugin" : absl::StrJoin(suspects, " or "),
      cat("gives an inconsistent order: ", symptom, "; `dilator check` finds a small example"));
}

}  // namespace dilator::detail
