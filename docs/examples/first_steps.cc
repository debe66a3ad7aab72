// The listings of docs/library.md.
#include <dilator/dilator.h>

#include <iostream>

namespace {

void compare_two_terms(const dilator::Registry& registry) {
  const dilator::Order order = registry.order("bh(Sig[0/0, s/1, ack/2])(0)").value();
  const dilator::Element small = order.parse("s(s(0))").value();
  const dilator::Element large = order.parse("ack(0, 0)").value();
  if (order.compare(small, large).value() == dilator::Relation::kLess) {
    std::cout << order.print(small, dilator::Notation::kShort).value() << " comes first\n";
  }

  const std::string_view text = "ack(0, z)";
  if (const absl::StatusOr<dilator::Element> element = order.parse(text); !element.ok()) {
    std::cout << element.status().message() << "\n";
    if (const auto place = dilator::place_of(element.status())) {
      std::cout << "at byte " << place->offset << " of " << text << "\n";
    }
  }
}

void build_without_text(const dilator::Registry& registry) {
  using dilator::SharedTerm;
  const dilator::Order order = registry.order("kruskal(AnySig)(0)").value();
  dilator::Element tree = order.build(SharedTerm::symbol("nil")).value();
  for (int i = 0; i < 100; ++i) tree = order.build(SharedTerm::symbol("+", {tree, tree})).value();

  const SharedTerm root = order.inspect(tree).value();
  const dilator::Element half = root.parts()[0].element();
  std::cout << root.name() << " has " << root.parts().size() << " arguments\n";
  if (order.less_equal(half, tree).value()) std::cout << "the first embeds in the whole\n";
}

void orient_a_rule(const dilator::Registry& registry) {
  const dilator::Order order = registry.order("bh(Sig[0/0, s/1, add/2])(0)").value();
  const dilator::OpenTerms terms = dilator::OpenTerms::of(order, {"x", "y"}).value();
  const dilator::Element left = terms.read("add(s(x), y)").value();
  const dilator::Element right = terms.read("s(add(x, y))").value();
  if (terms.compare(left, right).value() == dilator::Relation::kGreater) {
    std::cout << "the rule goes down\n";
  }
}

void find_a_tree(const dilator::Registry& registry) {
  const dilator::Order trees = registry.order("bh(Seq)(0)").value();
  const dilator::Ordinals values = dilator::Ordinals::of(trees).value();
  const dilator::Ordinal wanted = dilator::Ordinal::omega() * 2 + 1;
  const dilator::Element tree = values.element_for(wanted).value();
  std::cout << trees.print(tree, dilator::Notation::kShort).value() << " is at "
            << wanted.text().value() << " of " << values.order_type().text().value() << "\n";
}

}  // namespace

int main() try {
  dilator::Registry registry;
  if (const absl::Status loaded = registry.load_folder(PLUGIN_DIR); !loaded.ok()) {
    std::cerr << loaded << "\n";
    return 2;
  }
  compare_two_terms(registry);
  build_without_text(registry);
  orient_a_rule(registry);
  find_a_tree(registry);
} catch (const std::exception& error) {
  std::cerr << error.what() << "\n";
  return 2;
}
