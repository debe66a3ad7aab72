#include <absl/strings/str_format.h>

#include "commands/commands.h"
#include "dilator/ordinals.h"

namespace dilator::driver {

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

  if (linear) row("counterpart", own.counterpart.value_or(cat("none: ", own.reason)));
  if (expression.is_dilator() && (!linear || own.counterpart)) {
    row(linear ? "  normal" : "normal", own.normal ? "yes" : "not declared");
    row(linear ? "  flat" : "flat", own.flat ? "yes" : "not declared");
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
                {"normal", own.normal},
                {"flat", own.flat},
                {"linearization", own.linearization},
                {"reason", own.reason},
                or_null("order_type", type)});
  return kAnswered;
}

}  // namespace dilator::driver
