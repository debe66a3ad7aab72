#include "output/graphviz.h"

#include <algorithm>
#include <system_error>

#include "failure.h"
#include "platform/children.h"

namespace dilator::driver {

std::string render_with_graphviz(const std::string& dot, const std::string& type) {
  constexpr std::ptrdiff_t kMostLines = 5000;
  if (std::ranges::count(dot, '\n') > kMostLines) {
    throw Failure(cat("with over ", kMostLines,
                      " boxes and edges this picture is too large to lay out here; "
                      "write a .dot file and run Graphviz on that"));
  }
  std::optional<std::string> picture;
  try {
    picture = run_filter({"dot", "-T" + type, type == "png" ? "-Gdpi=144" : "-Gdpi=72"}, dot);
  } catch (const std::system_error& refusal) {
    const bool missing = refusal.code() == std::errc::no_such_file_or_directory;
    throw Failure(cat(refusal.what(), missing ? "; install graphviz, or write a .dot file" : ""));
  }
  stop_if_interrupted();
  if (!picture) throw Failure("Graphviz's `dot` has failed");
  return *std::move(picture);
}

}  // namespace dilator::driver
