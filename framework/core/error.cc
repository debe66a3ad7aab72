#include "core/error.h"

#include <absl/strings/cord.h>

#include <cstring>

namespace dilator {
namespace {

constexpr const char* kPlacePayload = "dilator/place";

}  // namespace

std::optional<Place> place_of(const absl::Status& status) {
  const auto payload = status.GetPayload(kPlacePayload);
  if (!payload || payload->size() != sizeof(Place)) return std::nullopt;
  Place place;
  std::memcpy(&place, std::string(*payload).data(), sizeof place);
  return place;
}

namespace detail {

Error::Error(const absl::Status& status)
    : Error(status.code(), std::string(status.message()), place_of(status)) {}

absl::Status Error::status() const {
  absl::Status result(code_, what());
  if (place_) {
    const absl::string_view bytes(reinterpret_cast<const char*>(&*place_), sizeof(Place));
    result.SetPayload(kPlacePayload, absl::Cord(bytes));
  }
  return result;
}

void reject(const std::string& why, std::optional<Place> place) {
  throw Error(absl::StatusCode::kInvalidArgument, why, place);
}

void unknown(const std::string& why) { throw Error(absl::StatusCode::kNotFound, why); }

void refute(const std::string& plugin, const std::string& what) {
  throw Error(absl::StatusCode::kFailedPrecondition, cat(plugin, " ", what));
}

void blame(const std::string& plugin, const std::string& what) {
  throw Error(absl::StatusCode::kInternal, cat(plugin, " ", what));
}

void exceed(std::string_view what, std::uint64_t limit, std::string_view unit,
            std::string_view flag, std::optional<Place> place) {
  throw Error(absl::StatusCode::kResourceExhausted,
              cat(what, " exceeds the limit of ", limit, unit.empty() ? "" : " ", unit,
                  "; raise it with ", flag),
              place);
}

}  // namespace detail
}  // namespace dilator
