#include "plugin_files.h"

#include <absl/strings/str_split.h>

#include <algorithm>
#include <cstdlib>
#include <system_error>

#include "installation.h"
#include "platform/children.h"
#include "terminal.h"

namespace dilator::driver {
namespace {

absl::Status load_file(Registry& registry, const std::string& file) { return registry.load(file); }

void rehearse_loading(Registry registry, const std::string& file, Rehearsal rehearsal) {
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
  require(load_file(session.registry, path), source);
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
