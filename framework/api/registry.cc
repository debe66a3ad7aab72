#include <algorithm>

#include "api/access.h"
#include "engines/counterpart.h"
#include "language/elaborate.h"

namespace dilator {

using detail::Access;
using detail::guarded;

namespace {

detail::ExprPtr elaborate_target(const detail::Catalog& catalog, std::string_view text,
                                 Reading reading) {
  return elaborate(catalog, {}, text, reading);
}

// Changes a copy of the state, so that a failure changes nothing.
template <class Change>
absl::Status update(std::shared_ptr<const detail::RegistryState>& state, const Change& change) {
  auto next = std::make_shared<detail::RegistryState>(*state);
  absl::Status status = guarded(next->limits, [&] { change(*next); });
  if (status.ok()) state = std::move(next);
  return status;
}

}  // namespace

std::string_view version() { return DILATOR_VERSION; }

Reading Expression::reading() const { return expr_->reading; }

bool Expression::is_dilator() const { return expr_->free != 0; }

absl::StatusOr<std::string> Expression::text() const {
  return guarded(registry_->limits, [&] { return print(*expr_); });
}

absl::StatusOr<Description> Expression::describe() const {
  return guarded(registry_->limits, [&] {
    Description description;
    if (reading() == Reading::kPartial) {
      description.normal = expr_->not_normal == 0;
      description.flat = expr_->not_flat == 0;
      return description;
    }
    try {
      const detail::Counterpart counterpart = counterpart_of(expr_);
      description.counterpart = print(*counterpart.expr);
      description.linearization = counterpart.onto;
      description.reason = counterpart.reason;
    } catch (const detail::Error& error) {
      if (!error.is_rejection()) throw;
      description.reason = error.what();
    }
    return description;
  });
}

std::vector<std::string> Expression::warnings() const {
  std::vector<std::string> all;
  for (const detail::ExprPtr& part : parts_of(expr_)) {
    if (part->kind != detail::Expr::Kind::kApply || (part->parts[0]->free & detail::kX) != 0)
      continue;
    all.push_back(detail::cat("`", detail::abridged(print(*part->parts[0])),
                              "` has no X, so its argument is dropped; a parameter goes in [ ]"));
    break;
  }
  for (const detail::ExprPtr& name : primitives_in(expr_)) {
    const std::string collapse = name->reading == Reading::kLinear ? "th" : "k";
    if (name->primitive->has_parameter(collapse, 1)) {
      all.push_back(detail::cat("in a fixed point, `", collapse,
                                "(x)` is the collapse of x; write the symbol ", collapse, "/1 as `",
                                collapse, "(", collapse, "(x))`, or rename it"));
    }
  }
  return all;
}

absl::StatusOr<Order> Expression::order() const {
  return guarded(registry_->limits, [&] {
    if (is_dilator()) {
      const std::string text = detail::abridged(print(*expr_));
      const bool bare =
          expr_->kind == detail::Expr::Kind::kSum || expr_->kind == detail::Expr::Kind::kProduct;
      detail::reject(detail::cat("`", text,
                                 "` is a dilator, and an order is needed here; apply it, as in `",
                                 bare ? "(" : "", text, bare ? ")" : "", "(1)`"));
    }
    const auto workspace = detail::workspace_over({});
    return Access::order(
        {workspace, &workspace->instantiate(*expr_, nullptr), expr_, registry_, {}});
  });
}

absl::StatusOr<Order> Expression::apply(const Order& x) const {
  return guarded(registry_->limits, [&] {
    if (is_dilator() && reading() == Reading::kLinear && x.reading() != Reading::kLinear) {
      detail::reject(
          "a linear dilator cannot be applied to a partial order; use its partial reading");
    }
    const auto workspace = detail::workspace_over({x});
    return Access::order(
        {workspace, &workspace->instantiate(*expr_, &detail::node_of(x)), expr_, registry_, x});
  });
}

Registry::Registry(Limits limits)
    : state_(std::make_shared<detail::RegistryState>(detail::RegistryState{
          std::move(limits), std::make_shared<detail::Catalog>(elaborate_target), {}})) {}

void Registry::set_limits(Limits limits) {
  auto next = std::make_shared<detail::RegistryState>(*state_);
  next->limits = std::move(limits);
  state_ = std::move(next);
}

absl::Status Registry::load(const std::filesystem::path& file) {
  return update(state_,
                [&](detail::RegistryState& state) { state.catalog = state.catalog->with(file); });
}

absl::Status Registry::load_folder(const std::filesystem::path& folder) {
  return update(state_, [&](detail::RegistryState& state) {
    std::error_code error;
    std::vector<std::filesystem::path> files;
    for (const auto& entry : std::filesystem::directory_iterator(folder, error)) {
      if (entry.path().extension() == ".so") files.push_back(entry.path());
    }
    if (error)
      detail::reject(
          detail::cat("cannot read the plugin folder ", folder.string(), ": ", error.message()));
    std::ranges::sort(files);
    for (const auto& file : files) state.catalog = state.catalog->with(file);
  });
}

std::vector<PluginInfo> Registry::plugins() const {
  std::vector<PluginInfo> all;
  for (const auto& library : state_->catalog->libraries()) {
    all.push_back({library->name, library->path, {}, {}});
    for (const auto& each : library->bridges) all.back().bridged.emplace_back(each.table.name);
    for (const auto& each : library->definitions) {
      all.back().names.push_back(
          {each.name, each.summary, each.linear.has_value(), each.partial.has_value()});
    }
  }
  return all;
}

absl::Status Registry::define(std::string_view definitions) {
  return update(state_, [&](detail::RegistryState& state) {
    const auto script = detail::parse_script(definitions);
    if (script->expression != nullptr) {
      detail::reject("expected a definition, such as `let A = bh(X)`", script->expression->place);
    }
    state.definitions.add(script);
  });
}

std::vector<std::string> Registry::names() const {
  return known_names(*state_->catalog, state_->definitions);
}

absl::StatusOr<Expression> Registry::parse(std::string_view text,
                                           std::optional<Reading> reading) const {
  return guarded(state_->limits, [&] {
    return Access::expression(elaborate(*state_->catalog, state_->definitions, text, reading),
                              state_);
  });
}

absl::StatusOr<Order> Registry::order(std::string_view text) const {
  const absl::StatusOr<Expression> expression = parse(text);
  return expression.ok() ? expression->order() : expression.status();
}

}  // namespace dilator
