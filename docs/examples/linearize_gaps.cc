// Tests the two linear constructions that the paper's introduction leaves to be checked: that ν⁺
// followed by convert is a linearization of the gap order, on all of its elements up to a size.
//
// Usage: linearize_gaps sequences|trees SIZE
#include <dilator/dilator.h>

#include <iostream>

namespace {

bool is_linearization(const dilator::Order& linear, const dilator::Order& gaps,
                      std::uint32_t size) {
  const dilator::Transfer nu = dilator::Transfer::from(linear).value();
  const dilator::Morphism to_gaps = isomorphism(nu.target(), gaps).value();
  const dilator::Morphism from_gaps = isomorphism(gaps, nu.target()).value();

  // Onto: each element of the gap order is the image of a term.
  std::vector<dilator::Element> terms;
  const std::vector<dilator::Element> all = gaps.enumerate(size).value();
  for (const dilator::Element element : all) {
    const std::optional<dilator::Element> term = nu.preimage(from_gaps(element).value()).value();
    if (!term || to_gaps(nu(*term).value()).value() != element) {
      std::cout << gaps.print(element).value() << " is missed\n";
      return false;
    }
    terms.push_back(*term);
  }

  // Order-reflecting: no image is below that of a smaller term.
  terms = linear.sort(terms).value();
  std::vector<dilator::Element> images;
  for (const dilator::Element term : terms) {
    const dilator::Element image = to_gaps(nu(term).value()).value();
    for (const dilator::Element earlier : images) {
      if (!gaps.less_equal(image, earlier).value()) continue;
      std::cout << gaps.print(image).value() << " comes after " << gaps.print(earlier).value()
                << "\n";
      return false;
    }
    images.push_back(image);
  }
  std::cout << "onto all " << all.size() << " elements up to size " << size
            << ", and reflects their order\n";
  return true;
}

}  // namespace

int main(int argc, char** argv) try {
  const std::string kind = argc == 3 ? argv[1] : "";
  if (kind != "sequences" && kind != "trees")
    throw std::runtime_error("usage: linearize_gaps sequences|trees SIZE");
  const bool trees = kind == "trees";
  dilator::Registry registry;
  absl::Status status = registry.load_folder(PLUGIN_DIR);
  status.Update(registry.define(trees ? "let G[0] = X; let G[n+1] = G[n](bh(fix(Y => 1 + G[n]*Y)))"
                                      : "let G[0] = X; let G[n+1] = G[n](bh(G[n]))"));
  if (!status.ok()) throw std::runtime_error(status.ToString());
  for (const std::string n : {"[1]", "[2]", "[3]"}) {
    const std::string gaps = (trees ? "GapTree" : "GapSeq") + n;
    const std::string linear = std::string("G").append(n).append(trees ? "(0)" : "(1)");
    std::cout << linear << " -> " << gaps << ": ";
    const auto size = static_cast<std::uint32_t>(std::stoul(argv[2]));
    if (!is_linearization(registry.order(linear).value(), registry.order(gaps).value(), size))
      return 1;
  }
} catch (const std::exception& error) {
  std::cerr << error.what() << "\n";
  return 2;
}
