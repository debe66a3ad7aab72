// Standard output and error, and progress.
#pragma once

#include <cstdint>
#include <string_view>

namespace dilator::driver {

// Starts the clock for progress anew.
void begin_work();

// For Limits::proceed. After a second of work it shows progress on a terminal.
bool report_progress(std::uint64_t steps);
void clear_progress();

// A closed pipe ends the process quietly, and any other failed write throws.
void write_output(std::string_view text);
void write_error(std::string_view text);

// Whether the descriptor is a terminal, and the user has not asked for no colour.
bool has_colour(int descriptor);

}  // namespace dilator::driver
