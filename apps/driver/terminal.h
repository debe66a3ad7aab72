// Standard output and error, and progress.
#pragma once

#include <cstdint>
#include <string_view>

#include "platform/streams.h"

namespace dilator::driver {

// Starts the clock for progress anew.
void begin_work();

// For Limits::proceed. After a second of work it shows progress on a terminal.
bool report_progress(std::uint64_t steps);
void clear_progress();

// A closed pipe ends the process, with only the `last_words` on standard error. Any other failed
// write throws.
void write_output(std::string_view text, std::string_view last_words = "");
// The exit status at a closed pipe is 0, or else the highest that has been given here.
void exit_at_closed_pipe_with(int status);
void write_error(std::string_view text);

// Whether the stream is a terminal, and the user has not asked for no colour.
bool has_colour(Stream stream);

}  // namespace dilator::driver
