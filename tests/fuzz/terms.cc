// The first byte of the input picks an order. The rest is a term, an ordinal, or two terms `A;B`.
#include <array>

#include "fuzzing.h"

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  using namespace dilator::testing;
  constexpr std::array kOrders = {"T(2)",
                                  "OT0[3]",
                                  "bh(Sig[a/0, k/1, th/2] + Multiset*Pairs)(omega)",
                                  "kruskal(Seq(S0[2]))(antichain[2])",
                                  "GapTree[3]",
                                  "kruskal(envelope(Seq))(3)",
                                  "fix(Y => 1 + Y*Y)",
                                  "kruskal(Sig[a/0, k/2, f/2])(1)"};
  if (size == 0) return 0;
  const dilator::Order order =
      fuzzed_registry()
          .order(kOrders[static_cast<unsigned char>(data[0]) % kOrders.size()])
          .value();
  const std::string_view text(data + 1, size - 1);
  if (const auto ordinals = dilator::Ordinals::of(order); answers(ordinals)) {
    if (const auto element = ordinals->element_at(text); answers(element))
      exercise(order, *element);
  }
  const std::size_t middle = text.find(';');
  const auto a = order.parse(text.substr(0, middle));
  const auto b = order.parse(text.substr(middle + 1));
  if (!answers(a) || !answers(b)) return 0;
  exercise(order, *a);
  answers(explain(order, *a, *b, 5));
  answers(draw_embedding(order, *a, *b));
  return 0;
}
