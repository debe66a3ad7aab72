// Tests a dilator or an order against the laws. What passes is evidence up to the stated bounds.
#pragma once

#include <absl/status/statusor.h>

#include <chrono>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "dilator/registry.h"

namespace dilator {

struct CheckOptions {
  // The largest finite order that X runs through: by default 4 if linear, and 3 if partial.
  std::optional<std::uint32_t> points;
  // Over each of them, all elements up to `size`, or up to the last size that keeps their number
  // within `elements`.
  std::uint32_t size = 12;
  std::uint32_t elements = 120;
  // Then rounds with random elements of up to about `random_size`.
  std::uint32_t rounds = 24;
  std::uint32_t random_size = 30;
  std::uint64_t seed = 1;

  // The work is split into tasks. This run takes those with the index `shard` modulo `shards`.
  std::uint32_t shard = 0;
  std::uint32_t shards = 1;

  // Each task runs in a forked process, which is ended if a plugin does not return in `patience`.
  // A caller with other threads running sets `isolate` to false, and gets neither that nor `jobs`.
  bool isolate = true;
  std::uint32_t jobs = 1;
  std::chrono::milliseconds patience = std::chrono::seconds(5);
};

struct LawReport {
  enum class Verdict : std::uint8_t {
    kHolds,     // in all the instances tried
    kUntested,  // there was no instance
    kBroken,
    kNotClaimed,  // it has a counterexample, but was never declared
  };

  std::string law;
  Verdict verdict = Verdict::kUntested;
  std::uint64_t instances = 0;
  std::string counterexample;                      // a smallest one
  std::vector<std::vector<std::string>> commands;  // arguments for the driver that show it
};

struct CheckReport {
  std::vector<LawReport> laws;
  std::string bounds;

  bool passed() const;
};

// A plugin that throws, returns nonsense, crashes or hangs gives an error that names it.
absl::StatusOr<CheckReport> check(const Registry& registry, std::string_view expression,
                                  const CheckOptions& options = {});

}  // namespace dilator
