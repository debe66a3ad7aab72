#include "plugin_files.h"

#include <absl/strings/match.h>
#include <absl/strings/str_split.h>

#include <algorithm>
#include <cstdlib>
#include <system_error>

#include "dilator/abi.h"
#include "installation.h"
#include "platform/children.h"
#include "platform/libraries.h"
#include "terminal.h"

namespace dilator::driver {
namespace {

bool is_python(const std::string& file) { return absl::EndsWithIgnoreCase(file, ".py"); }

// Runs the file anew. The tables last as long as the process.
absl::StatusOr<const dilator_plugin*> run_python(const std::string& file) {
  using Loader = const dilator_plugin* (*)(const char* file, const char** error);
  const auto refusal = [&](const std::string& why) {
    return absl::InvalidArgumentError(cat("cannot load the plugin ", file, ": ", why));
  };
  const std::filesystem::path library = installed_plugin_folder() / "python" / "embed.so";
  std::error_code error;
  if (!std::filesystem::exists(file, error)) return refusal("there is no such file");
  if (!exists(library, error)) {
    return refusal(cat("this build has no Python support, as ", library.string(),
                       " is missing; build it with -DDILATOR_PYTHON=ON, which needs python3-dev "
                       "and pybind11-dev"));
  }
  Loader load = nullptr;
  try {
    load = reinterpret_cast<Loader>(function_in_library(library, "dilator_python_load"));
  } catch (const std::runtime_error& cause) {
    return refusal(cat("Python's shared library cannot be loaded (", cause.what(), ")"));
  }
  const char* traceback = "";
  if (const dilator_plugin* tables = load(file.c_str(), &traceback)) return tables;
  return refusal(traceback);
}

// Returns whether new code took the place of old.
absl::StatusOr<bool> load_file(Registry& registry, const std::string& file) {
  if (!is_python(file)) return registry.reload(file);
  const bool known =
      std::ranges::count(registry.plugins(), std::filesystem::path(file), &PluginInfo::path) > 0;
  const absl::StatusOr<const dilator_plugin*> tables = run_python(file);
  absl::Status status = tables.ok() ? registry.add(**tables, nullptr, file) : tables.status();
  if (!status.ok()) return status;
  return known;
}

void rehearse_loading(Registry registry, const std::string& file, Rehearsal rehearsal) {
  if (is_python(file)) {
    // Python reports its own errors and may import for long, so only `check` runs a file twice.
    if (rehearsal.patience.count() == 0) return;
    rehearsal.patience = std::max(rehearsal.patience, std::chrono::seconds(60));
  }
  std::optional<Mishap> mishap;
  try {
    mishap = rehearse([&] { load_file(registry, file).IgnoreError(); }, rehearsal.patience);
  } catch (const std::system_error&) {
    return;  // where no process or temporary file can be had, a sound plugin must still load
  }
  stop_if_interrupted();
  if (!mishap) return;
  write_error(mishap->last_words);
  const std::string what = mishap->timed_out ? cat("did not return within ",
                                                   rehearsal.patience.count(), " s (--timeout)")
                           : mishap->signal  ? cat("crashed (", *mishap->signal, ")")
                                             : "ended the process";
  throw Failure(cat("the plugin ", file, " ", what, " while it was loading"));
}

}  // namespace

void load_plugin(Session& session, const std::string& file, std::optional<Rehearsal> rehearsal,
                 const Text* source) {
  const std::string path = session.resolve(file);
  if (rehearsal) rehearse_loading(session.registry, path, *rehearsal);
  if (take(load_file(session.registry, path), source)) {
    write_error(cat("reloaded ", path, ": later statements use the new code\n"));
  }
  if (std::ranges::count(session.plugin_files, path) == 0) session.plugin_files.push_back(path);
}

void load_plugin_folders(Session& session, std::optional<Rehearsal> rehearsal) {
  std::vector<std::string> folders;
  if (const char* path = std::getenv("DILATOR_PLUGIN_PATH"))
    folders = absl::StrSplit(path, ':', absl::SkipEmpty());
  folders.push_back(installed_plugin_folder());
  for (const std::string& folder : folders) {
    std::error_code error;
    // As in PATH, a folder that does not exist is passed over.
    if (!std::filesystem::exists(folder, error)) continue;
    if (rehearsal) {
      for (const auto& entry : std::filesystem::directory_iterator(folder, error)) {
        if (entry.path().extension() != ".so") continue;
        rehearse_loading(session.registry, entry.path(), *rehearsal);
      }
    }
    require(session.registry.load_folder(folder));
  }
}

}  // namespace dilator::driver
