#include "output/graphviz.h"

#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <cstring>

#include "base/text.h"
#include "failure.h"
#include "files.h"
#include "interrupt.h"

namespace dilator::driver {

std::string render_with_graphviz(const std::string& dot, const std::string& type) {
  constexpr std::ptrdiff_t kMostLines = 5000;
  if (std::ranges::count(dot, '\n') > kMostLines) {
    throw Failure(detail::cat("with over ", kMostLines,
                              " boxes and edges this picture is too large to lay out here; "
                              "write a .dot file and run Graphviz on that"));
  }
  const File input(std::tmpfile());
  const File output(std::tmpfile());
  if (!output || !write_bytes(input, dot) || std::fseek(input.get(), 0, SEEK_SET) != 0) {
    cannot("make", "a temporary file");
  }
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, fileno(input.get()), STDIN_FILENO);
  posix_spawn_file_actions_adddup2(&actions, fileno(output.get()), STDOUT_FILENO);
  std::array<std::string, 3> words = {"dot", "-T" + type, type == "png" ? "-Gdpi=144" : "-Gdpi=72"};
  const std::array<char*, 4> arguments = {words[0].data(), words[1].data(), words[2].data(),
                                          nullptr};
  pid_t process = 0;
  const int error = posix_spawnp(&process, "dot", &actions, nullptr, arguments.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  if (error != 0) {
    throw Failure(detail::cat("cannot run Graphviz's `dot` (", std::strerror(error),
                              "); install graphviz, or write a .dot file"));
  }
  int status = 0;
  while (waitpid(process, &status, 0) < 0 && errno == EINTR) kill(process, SIGTERM);
  stop_if_interrupted();
  if (status != 0) throw Failure("Graphviz's `dot` has failed");

  std::string picture(
      static_cast<std::size_t>(std::max<off_t>(lseek(fileno(output.get()), 0, SEEK_END), 0)), '\0');
  if (pread(fileno(output.get()), picture.data(), picture.size(), 0) != std::ssize(picture)) {
    throw Failure("cannot read the picture from Graphviz");
  }
  return picture;
}

}  // namespace dilator::driver
