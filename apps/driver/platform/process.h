// This process.
#pragma once

#include <filesystem>
#include <optional>

namespace dilator::driver {

// Takes argv[0], and tunes the allocator.
void start_process(const char* invoked_as);

std::optional<std::filesystem::path> executable_path();

// Makes the C library take characters as UTF-8, whatever the user's locale is.
void use_utf8_locale();

}  // namespace dilator::driver
