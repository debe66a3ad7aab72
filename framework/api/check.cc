#include <algorithm>

#include "api/access.h"
#include "check/checker.h"
#include "language/elaborate.h"

namespace dilator {

using detail::Access;
using detail::guarded;

bool CheckReport::passed() const {
  return std::ranges::count(laws, LawReport::Verdict::kBroken, &LawReport::verdict) == 0;
}

absl::StatusOr<CheckReport> check(const Registry& registry, std::string_view expression,
                                  const CheckOptions& options) {
  const detail::RegistryState& state = Access::state(registry);
  return guarded(state.limits, [&] {
    return detail::run_check(
        [&] { return elaborate(*state.catalog, state.definitions, expression, {}); }, options);
  });
}

}  // namespace dilator
