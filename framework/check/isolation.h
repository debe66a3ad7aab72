// Runs the checker's tasks where a plugin that crashes or hangs takes nothing else with it.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "check/law_results.h"
#include "dilator/check.h"

namespace dilator::detail {

struct Task {
  std::string subject;  // for errors: "over antichain[2]"
  std::function<void(LawResults&)> run;
};

// Merges the tasks' results. Throws the error of the first task that ends in one.
LawResults run_tasks(const std::vector<Task>& tasks, const CheckOptions& options);

}  // namespace dilator::detail
