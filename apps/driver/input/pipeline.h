// Answers the entries of an input on several threads, and prints the answers in the input's order.
#pragma once

#include <absl/functional/function_ref.h>

#include "input/entries.h"
#include "input/lines.h"

namespace dilator::driver {

// Returns the exit code. It waits for input only when all that has arrived is answered.
int answer_in_blocks(Invocation& call, EntryReader& reader, const std::function<Answerer()>& make);

// Calls `use` with the line, or with the element of the JSON object. A failure gets a place.
void use_entry(Entry::Kind kind, const Text& entry, absl::FunctionRef<void(const Text&)> use);

// Whether the command goes on after this failure of one entry.
bool is_survivable(const Invocation& call, const Failure& failure);

}  // namespace dilator::driver
