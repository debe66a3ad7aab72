#include <algorithm>

#include "api/access.h"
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

Registry::Registry(Limits limits)
    : state_(std::make_shared<detail::RegistryState>(detail::RegistryState{
          std::move(limits), std::make_shared<detail::Catalog>(elaborate_target), {}})) {}

void Registry::set_limits(Limits limits) {
  auto next = std::make_shared<detail::RegistryState>(*state_);
  next->limits = std::move(limits);
  state_ = std::move(next);
}

absl::Status Registry::load(const std::filesystem::path& file) { return reload(file).status(); }

absl::StatusOr<bool> Registry::reload(const std::filesystem::path& file) {
  bool replaced = false;
  const absl::Status status = update(state_, [&](detail::RegistryState& state) {
    const auto library =
        std::make_shared<detail::Library>(file, detail::SharedLibrary::Expect::kRebuilds);
    const auto before = std::exchange(state.catalog, state.catalog->with(library));
    replaced = state.catalog != before &&
               std::ranges::any_of(before->libraries(),
                                   [&](const auto& old) { return old->is_same_plugin(*library); });
  });
  return status.ok() ? absl::StatusOr<bool>(replaced) : status;
}

absl::Status Registry::add(const dilator_plugin& tables, std::shared_ptr<const void> owner,
                           const std::filesystem::path& source) {
  return update(state_, [&](detail::RegistryState& state) {
    state.catalog =
        state.catalog->with(std::make_shared<detail::Library>(tables, std::move(owner), source));
  });
}

absl::Status Registry::load_folder(const std::filesystem::path& folder) {
  return update(state_, [&](detail::RegistryState& state) {
    std::error_code error;
    std::vector<std::filesystem::path> files;
    for (const auto& entry : std::filesystem::directory_iterator(folder, error)) {
      if (entry.path().extension() == ".so") files.push_back(entry.path());
    }
    if (error)
      detail::throw_bad_input(
          detail::cat("cannot read the plugin folder ", folder.string(), ": ", error.message()));
    std::ranges::sort(files);
    for (const auto& file : files) {
      state.catalog = state.catalog->with(
          std::make_shared<detail::Library>(file, detail::SharedLibrary::Expect::kInstalled));
    }
  });
}

std::vector<PluginInfo> Registry::plugins() const {
  std::vector<PluginInfo> all;
  for (const auto& library : state_->catalog->libraries()) {
    all.push_back({library->name, library->path, {}, {}});
    for (const auto& each : library->bridges) all.back().bridged.emplace_back(each.table.name);
    for (const auto& each : library->definitions) {
      if (state_->catalog->has_lost(*library, each.name)) continue;
      all.back().names.push_back(
          {each.name, each.summary, each.linear.has_value(), each.partial.has_value()});
    }
  }
  return all;
}

bool Registry::is_free(const std::string& name) const { return state_->catalog->is_free(name); }

absl::Status Registry::define(std::string_view definitions) {
  return update(state_, [&](detail::RegistryState& state) {
    const auto script = detail::parse_script(definitions);
    if (script->expression != nullptr) {
      detail::throw_bad_input("expected a definition, such as `let A = bh(X)`",
                              script->expression->place);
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
