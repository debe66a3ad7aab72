// The laws, and the record of how each has fared.
#pragma once

#include <absl/functional/function_ref.h>

#include <array>
#include <atomic>
#include <optional>
#include <string>
#include <vector>

#include "base/error.h"
#include "base/work.h"

namespace dilator::detail {

enum class Law : std::uint8_t {
  kAntisymmetry,
  kTotality,
  kTransitivity,
  kOpaquePoints,
  kImages,
  kIdentity,
  kComposition,
  kEmbeddings,
  kQuasiEmbeddings,
  kNaturalSupports,
  kSupportCondition,
  kNormalForms,
  kMonotone,
  kNormal,
  kFlat,
  kStable,
  kNuNatural,
  kNuReflects,
  kNuInverse,
  kNuOnto,
  kFixedPoint,
  kInitial,
  kIsomorphism,
  kNotation,
  kNoRepeats,
  kNoOmissions,
  kSizes,
  kCounts,
  kValues,
  kRows,
  kFree,
  kOrdered,
};

inline constexpr std::array kLawNames = {
    "antisymmetry",
    "totality",
    "transitivity",
    "ids of points do not matter",
    "images are elements",
    "identity",
    "composition",
    "preserves embeddings",
    "preserves quasi embeddings",
    "natural supports",
    "support condition",
    "unique normal forms",
    "monotone",
    "normal",
    "flat",
    "stable",
    "nu is natural",
    "nu reflects the order",
    "nu's inverse undoes it",
    "nu is onto",
    "presents a fixed point",
    "the fixed point is initial",
    "presents an isomorphism",
    "reading undoes printing",
    "enumeration has no repeats",
    "enumeration omits nothing",
    "sizes add up",
    "counts match enumeration",
    "values are an isomorphism",
    "rows have the same type",
    "constructors are free",
    "constructors are ordered",
};

struct Witness {
  std::string text;
  std::vector<std::vector<std::string>> commands;
};

class LawResults {
 public:
  struct Entry {
    std::uint64_t instances = 0;
    std::uint64_t weight = UINT64_MAX;  // of the smallest counterexample, if there is one
    Witness witness;
  };

  // Tries one instance. `describe` is called if it fails and is the smallest so far. An error that
  // shows a broken law counts as a failure; a plugin's other faults and the limits end the check.
  template <class Holds, class Describe>
  bool test(Law law, std::uint64_t weight, const Holds& holds, const Describe& describe) {
    begin(law);
    ++(*this)[law].instances;
    std::string cause;
    try {
      if (holds()) return true;
    } catch (const Error& error) {
      if (error.code() == absl::StatusCode::kInternal) throw_with_instance(error, describe);
      if (!error.is_bad_input() && error.code() != absl::StatusCode::kFailedPrecondition) throw;
      cause = error.what();
    }
    if (weight < (*this)[law].weight) record(law, weight, describe(), cause);
    return false;
  }

  // Says which law the next calls into plugins are for.
  void begin(Law law) {
    current->store(law, std::memory_order_relaxed);
    begin_answer();
  }

  Entry& operator[](Law law) { return entries_[static_cast<std::size_t>(law)]; }
  void merge(LawResults other);

  // For a pipe between two processes of one program.
  std::string pack() const;
  static LawResults unpack(std::string_view bytes);

  std::atomic<Law>* current = nullptr;
  // The least and the greatest size up to which all elements over some order were tried.
  std::uint64_t least_size = UINT64_MAX;
  std::uint64_t greatest_size = 0;

 private:
  [[noreturn]] static void throw_with_instance(const Error& error,
                                               absl::FunctionRef<Witness()> describe);
  void record(Law law, std::uint64_t weight, Witness witness, const std::string& cause);

  std::array<Entry, kLawNames.size()> entries_;
};

}  // namespace dilator::detail
