#include "dilator/draw.h"

#include <absl/strings/ascii.h>

#include "commands/commands.h"
#include "files.h"
#include "input/lines.h"
#include "output/graphviz.h"

namespace dilator::driver {
namespace {

std::string picture(std::string_view kind, const Order& order,
                    const std::vector<Element>& elements) {
  const std::size_t wanted = kind == "term" ? 1 : kind == "embedding" ? 2 : elements.size();
  if (elements.size() != wanted) {
    throw Failure(cat("`draw ", kind, "` takes ", wanted == 1 ? "one element" : "two elements",
                      ", not ", elements.size()));
  }
  if (kind == "term") return take(draw_term(order, elements[0]));
  if (kind == "embedding") return take(draw_embedding(order, elements[0], elements[1]));
  if (kind == "hasse") return take(draw_hasse(order, elements));
  return take(draw_linearization(take(Transfer::from(order)), elements));
}

}  // namespace

int run_draw(Invocation& call) {
  const Text kind = call.shift("PICTURE");
  choice_after("draw", kind);
  const Order order = order_of(call.shift_order());
  std::vector<Element> elements;
  int exit_code = kAnswered;
  if (call.has("--size")) {
    call.expect_no_more();
    if (call.has("--input")) throw Failure("give --size or --input, not both");
    elements = take(order.enumerate(call.count("--size")));
  } else {
    exit_code = visit_each(call, [&](const Text& text) {
      elements.push_back(parse_element(order, text));
      return true;
    });
  }
  const std::string dot = picture(kind.part, order, elements);
  if (!call.has("--output")) {
    call.out.line(std::string_view(dot).substr(0, dot.size() - 1), {{"dot", dot}});
    return exit_code;
  }
  const Text output = call.text("--output");
  const std::filesystem::path file = call.session.resolve(std::string(output.part));
  const std::string type = absl::AsciiStrToLower(file.extension().string());
  const bool rendered = type == ".svg" || type == ".png" || type == ".pdf";
  if (!rendered && type != ".dot" && type != ".gv")
    refuse("expected a .dot, .svg, .png or .pdf file", output);
  write_file(file, rendered ? render_with_graphviz(dot, type.substr(1)) : dot, true);
  return exit_code;
}

}  // namespace dilator::driver
