// The input is an ordinal.
#include "fuzzing.h"

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  using namespace dilator;
  using namespace dilator::testing;
  const Limits limits = low_limits();
  const auto ordinal = Ordinal::parse({data, size}, limits);
  if (!answers(ordinal)) return 0;
  for (const Notation notation : {Notation::kText, Notation::kUnicode, Notation::kLatex}) {
    const auto text = ordinal->text(notation, limits);
    if (!answers(text)) return 0;
    const auto again = Ordinal::parse(*text, limits);
    insist(absl::IsResourceExhausted(again.status()) || (again.ok() && *again == *ordinal), *text);
  }
  const auto first = fundamental(*ordinal, 1, limits);
  const auto second = fundamental(*ordinal, 2, limits);
  if (answers(first) && answers(second)) {
    insist(*first < *second && *second < *ordinal, "the fundamental sequence rises");
  }
  const Order order = fuzzed_registry().order("bh(fix(Y => (1 + X)^Y))(0)").value();
  const Ordinals values = Ordinals::of(order).value();
  if (const auto element = values.element_for(*ordinal); answers(element)) {
    const auto again = values.ordinal_of(*element);
    insist(!answers(again) || *again == *ordinal, "the value undoes the inverse");
  }
  return 0;
}
