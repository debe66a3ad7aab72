// The benchmarks, each of which sets the product against a baseline or against a smaller run.
#pragma once

#include <functional>
#include <string>
#include <vector>

namespace dilator::testing {

// Does the work once and returns its seconds. It throws if an answer is wrong.
using Timed = std::function<double()>;

struct Workload {
  std::string name;
  Timed product;
  Timed baseline;  // may be empty
  double target;   // for the ratio, or else for the seconds
  // Gives a figure for memory, if there is a target for that.
  std::function<std::string()> memory;
};

std::vector<Workload> workloads();

}  // namespace dilator::testing
