// Reads the elements of an order, one a line. Prints the seconds that Order::sort takes, and then
// the sorted elements.
#include <chrono>
#include <iostream>
#include <string>
#include <vector>

#include "dilator/registry.h"

int main(int argc, char** argv) {
  try {
    dilator::Registry registry;
    if (argc != 2 || !registry.load_folder(DILATOR_PLUGINS).ok()) return 2;
    const dilator::Order order = registry.order(argv[1]).value();
    std::vector<dilator::Element> elements;
    for (std::string line; std::getline(std::cin, line);) {
      elements.push_back(order.parse(line).value());
    }
    const auto start = std::chrono::steady_clock::now();
    const std::vector<dilator::Element> sorted = order.sort(elements).value();
    const std::chrono::duration<double> time = std::chrono::steady_clock::now() - start;
    std::cout << time.count() << "\n";
    for (const dilator::Element element : sorted) std::cout << order.print(element).value() << "\n";
  } catch (const std::exception& error) {
    std::cerr << "error: " << error.what() << "\n";
    return 1;
  }
}
