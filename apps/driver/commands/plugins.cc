#include <absl/strings/str_format.h>

#include "commands/commands.h"

namespace dilator::driver {

int run_plugins(Invocation& call) {
  call.expect_no_more();
  call.warn_of_stray_bridges();
  Output& out = call.out;
  for (const PluginInfo& plugin : call.session.registry.plugins()) {
    const std::string path = plugin.path.string();
    out.remark(out.words(cat(plugin.name, " (", path, ")")));
    for (const auto& [name, summary, linear, partial] : plugin.names) {
      const char* readings = !partial ? "linear" : !linear ? "partial" : "both";
      out.line(out.words(absl::StrFormat("  %-9s %-8s %s", name, readings, summary)),
               {{"plugin", plugin.name},
                {"path", path},
                {"name", name},
                {"linear", linear},
                {"partial", partial},
                {"summary", summary}});
    }
  }
  return kAnswered;
}

}  // namespace dilator::driver
