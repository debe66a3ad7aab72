// Runs each workload and its baseline in turn, and ends with a table of the medians.
#include <absl/strings/str_format.h>
#include <benchmark/benchmark.h>

#include <algorithm>
#include <iostream>

#include "workloads.h"

namespace {

using dilator::testing::Workload;

constexpr int kRuns = 7;

double median(std::vector<double> values) {
  std::ranges::sort(values);
  return values[values.size() / 2];
}

// Returns the workload's row of the table.
std::string measure(benchmark::State& state, const Workload& workload) {
  std::vector<double> product;
  std::vector<double> baseline;
  while (state.KeepRunning()) {
    product.push_back(workload.product());
    baseline.push_back(workload.baseline ? workload.baseline() : 1);
    state.SetIterationTime(product.back());
  }
  const double figure = median(product) / median(baseline);
  std::string row = absl::StrFormat("%-40s %9.2f ms", workload.name, 1000 * median(product));
  if (workload.baseline) {
    state.counters["ratio"] = figure;
    row += absl::StrFormat(" against %8.2f ms: ratio %6.2f, target %g", 1000 * median(baseline),
                           figure, workload.target);
  } else {
    row += absl::StrFormat(", target %g ms", 1000 * workload.target);
  }
  return row + (figure > workload.target ? " MISSED" : "") +
         (workload.memory ? "; " + workload.memory() : "") + "\n";
}

}  // namespace

int main(int argc, char** argv) {
  try {
    benchmark::Initialize(&argc, argv);
    if (benchmark::ReportUnrecognizedArguments(argc, argv)) return 2;
    std::string table;
    for (const Workload& workload : dilator::testing::workloads()) {
      benchmark::RegisterBenchmark(
          workload.name.c_str(),
          [workload, &table](benchmark::State& state) { table += measure(state, workload); })
          ->UseManualTime()
          ->Iterations(kRuns)
          ->Unit(benchmark::kMillisecond);
    }
    benchmark::RunSpecifiedBenchmarks();
    std::cout << "\nMedians of " << kRuns << " runs:\n" << table;
  } catch (const std::exception& error) {
    std::cerr << "error: " << error.what() << "\n";
    return 1;
  }
}
