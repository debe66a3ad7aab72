#pragma once

#include <string>

namespace dilator::driver {

// Runs `dot` from PATH, with no shell, and returns the picture in a type such as "svg".
std::string render_with_graphviz(const std::string& dot, const std::string& type);

}  // namespace dilator::driver
