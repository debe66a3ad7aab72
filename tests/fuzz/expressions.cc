// The input is an expression.
#include "fuzzing.h"

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  using namespace dilator::testing;
  const auto expression = fuzzed_registry().parse({data, size});
  if (!answers(expression) || !answers(expression->describe())) return 0;
  const std::string text = expression->text().value();
  const auto again = fuzzed_registry().parse(text);
  insist(absl::IsResourceExhausted(again.status()) ||
             (again.ok() && again->is_dilator() == expression->is_dilator()),
         text);

  const auto order = expression->apply(fuzzed_registry().order("2").value());
  if (!answers(order)) return 0;
  const auto counts = order->count(4);
  const auto elements = order->enumerate(4);
  if (!answers(counts) || !answers(elements)) return 0;
  std::size_t total = 0;
  for (const std::string& count : *counts) total += std::stoul(count);
  insist(total == elements->size(), "the counts match the list");
  if (elements->empty()) return 0;
  exercise(*order, elements->back());
  answers(order->normal_form(elements->back()));
  answers(explain(*order, elements->front(), elements->back(), 5));
  return 0;
}
