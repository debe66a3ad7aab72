// Standard output and error, progress, and Ctrl-C.
#pragma once

#include <cstdint>
#include <string_view>

namespace dilator::driver {

void install_signal_handlers();

// Throws if Ctrl-C has been pressed since begin_work().
void stop_if_interrupted();
bool is_interrupted();
void begin_work();

// For Limits::proceed. After a second of work it shows progress on a terminal.
bool report_progress(std::uint64_t steps);

// A closed pipe ends the process quietly, and any other failed write throws.
void write_output(std::string_view text);
void write_error(std::string_view text);

// Whether the descriptor is a terminal, and the user has not asked for no colour.
bool has_colour(int descriptor);

}  // namespace dilator::driver
