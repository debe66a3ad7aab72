// plugins and describe.
#include <absl/strings/str_format.h>

#include "commands/commands.h"
#include "dilator/ordinals.h"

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

int run_describe(Invocation& call) {
  const Expression expression = call.expression(call.shift("EXPR"));
  call.expect_no_more();
  call.warn_of_stray_bridges();
  Output& out = call.out;
  const std::string text = take(expression.text());
  const bool linear = expression.reading() == Reading::kLinear;
  const std::string_view kind = expression.is_dilator() ? "dilator" : "order";
  const std::string_view reading = linear ? "linear" : "partial";
  const Description own = take(expression.describe());
  const auto row = [&](const char* name, const std::string& value) {
    out.remark(out.words(absl::StrFormat("%-15s%s", cat(name, ":"), value)));
  };
  row("expression", text);
  row("kind", std::string(kind));
  row("reading", std::string(reading));

  // For a linear dilator, normality and flatness are those of its counterpart.
  const Description partial =
      own.counterpart
          ? take(
                call.expression({"counterpart", 0, *own.counterpart}, Reading::kPartial).describe())
          : own;
  if (linear) row("counterpart", own.counterpart.value_or(cat("none: ", own.reason)));
  if (expression.is_dilator() && (!linear || own.counterpart)) {
    row(linear ? "  normal" : "normal", partial.normal ? "yes" : "not declared");
    row(linear ? "  flat" : "flat", partial.flat ? "yes" : "not declared");
  }
  if (own.counterpart)
    row("linearization", cat(own.linearization ? "yes: " : "not known: ", own.reason));

  std::optional<std::string> type;
  if (linear && !expression.is_dilator()) {
    const auto ordinals = Ordinals::of(order_of(expression));
    if (!absl::IsNotFound(ordinals.status())) type = take(take(ordinals).type());
    row("order type", type.value_or("not known"));
  }
  const auto or_null = [](const char* key, const std::optional<std::string>& value) {
    return value ? Field{key, *value} : Field{key, nullptr};
  };
  if (out.format() != Format::kJson) return kAnswered;
  out.line("", {{"expression", text},
                {"kind", kind},
                {"reading", reading},
                or_null("counterpart", own.counterpart),
                {"normal", partial.normal},
                {"flat", partial.flat},
                {"linearization", own.linearization},
                {"reason", own.reason},
                or_null("order_type", type)});
  return kAnswered;
}

}  // namespace dilator::driver
