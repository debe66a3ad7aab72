#include "plugin/fields.h"

#include <algorithm>

#include "binding/casters.h"
#include "binding/turn.h"

namespace dilator::python {
namespace {

using Kind = Field::Kind;
using Values = sdk::List<py::object>;

py::object tuple_of(const Values& values) {
  py::tuple all(values.size());
  for (std::size_t i = 0; i < values.size(); ++i) {
    PyTuple_SET_ITEM(all.ptr(), static_cast<Py_ssize_t>(i), values[i].inc_ref().ptr());
  }
  return all;
}

// A struct is made from its fields, and anything else from one plain value.
py::object made(const Field& field, const py::object& plain) {
  if (!field.make) return plain;
  PyObject* value = field.kind == Kind::kStruct
                        ? PyObject_CallObject(field.make.ptr(), plain.ptr())
                        : PyObject_CallOneArg(field.make.ptr(), plain.ptr());
  if (value == nullptr) throw_raised();
  return py::reinterpret_steal<py::object>(value);
}

bool meets_condition(const Field& field, const py::object& value) {
  return !field.condition || truth_of(field.condition(value), field.condition);
}

// The value of the field whose words have just been appended, from `first` on.
py::object decode_from(const Field& field, const sdk::Words& words, std::size_t first) {
  Cursor at = words.data() + first;
  return decode(field, at);
}

std::uint32_t read_number(const sdk::Term& term, std::uint32_t bound) {
  if (!term.is(DILATOR_TERM_NUMBER) || term.number() >= bound) {
    term.reject("expected a number below " + std::to_string(bound));
  }
  return static_cast<std::uint32_t>(term.number());
}

void read_bag(const Field& field, const sdk::Term& term, sdk::Words& words) {
  if (!term.is(DILATOR_TERM_SET)) term.reject("expected braces such as `{x, y}`");
  words.push_back(term.arity());
  for (std::uint32_t i = 0; i < term.arity(); ++i) words.push_back(term[i].point().id);
  const std::span points(words.end() - term.arity(), term.arity());
  arrange(points);
  if (field.kind == Kind::kSet && std::ranges::adjacent_find(points) != points.end()) {
    term.reject("a set has no repeats");
  }
}

py::object read_struct(const Field& field, const sdk::Term& term, sdk::Words& words,
                       std::size_t depth) {
  const std::size_t arity = field.parts.size();
  if (!field.symbol.empty()) {
    if (!term.spells(field.spelling()) || term.arity() != arity) {
      term.reject("expected " + field.symbol + "/" + std::to_string(arity));
    }
  } else if (!field.is_transparent() && (!term.is(DILATOR_TERM_TUPLE) || term.arity() != arity)) {
    term.reject("expected a tuple of " + std::to_string(arity) + " components");
  }
  Values values;
  for (const Field* part : field.parts) {
    values.push_back(
        read(*part, field.is_transparent() ? term : term[values.size()], words, depth));
  }
  py::object value = made(field, tuple_of(values));
  if (!meets_condition(field, value)) term.reject(field.refusal);
  return value;
}

std::uint32_t read_alternative(const Field& field, const sdk::Term& term) {
  const std::vector<const Field*>& all = field.parts;
  if (field.is_tagged()) {
    if (term.is(DILATOR_TERM_TAG) && term.number() < all.size()) return term.number();
    term.reject("expected a tag from `0:` to `" + std::to_string(all.size() - 1) + ":`");
  }
  // One name may have several arities. With a wrong arity, the first says what it expects.
  const auto named = [&](const Field* part) { return term.spells(part->spelling()); };
  auto found = std::ranges::find_if(
      all, [&](const Field* part) { return named(part) && part->parts.size() == term.arity(); });
  if (found == all.end()) found = std::ranges::find_if(all, named);
  if (found != all.end()) return found - all.begin();
  std::string why = "expected one of";
  for (const Field* part : all) why += " `" + part->symbol + "`";
  term.reject(why);
}

bool generate_bag(const Field& field, std::uint32_t size, sdk::Words& words) {
  sdk::Words points;
  for (--size; size > 0;) {
    const std::uint32_t share = sdk::choose_size(size).value_or(0);
    const auto point = share > 0 ? sdk::choose_point(share) : std::nullopt;
    if (!point) return false;
    if (!points.empty() && points.back() <= point->id &&
        (field.kind == Kind::kSet || points.back() != point->id)) {
      return false;
    }
    points.push_back(point->id);
    size -= share;
  }
  arrange({points.data(), points.size()});
  words.push_back(points.size());
  for (const std::uint32_t point : points) words.push_back(point);
  return true;
}

py::object generate_list(const Field& field, std::uint32_t size, sdk::Words& words) {
  const Field& entry = *field.parts[0];
  const std::size_t length_at = words.size();
  words.push_back(0);
  Values values;
  for (--size; size > 0; ++words[length_at]) {
    const std::uint32_t share = entry.kind == Kind::kPoint ? sdk::choose_size(size).value_or(0)
                                                           : sdk::choose(size).value_or(0) + 1;
    values.push_back(share > 0 ? generate(entry, share, words) : py::object());
    if (!values.back()) return {};
    size -= share;
  }
  return made(field, tuple_of(values));
}

py::object generate_struct(const Field& field, std::uint32_t size, sdk::Words& words) {
  if (field.adds_to_size()) --size;
  Values values;
  for (const Field* part : field.parts) {
    const auto share = sdk::choose_share(size, field.parts.size() - values.size() - 1);
    values.push_back(share ? generate(*part, *share, words) : py::object());
    if (!values.back()) return {};
  }
  if (size != 0) return {};
  py::object value = made(field, tuple_of(values));
  return meets_condition(field, value) ? value : py::object();
}

sdk::Rule rule_of(const Field& field, sdk::Rules& rules,
                  absl::FunctionRef<sdk::Rule(const Field*)> declared) {
  const auto bracketed = [&](sdk::Rule entries) { return rules.product(rules.atoms(), entries); };
  sdk::Rule total{};
  switch (field.kind) {
    case Kind::kPoint: return rules.points();
    case Kind::kNumber: return bracketed(rules.sequence(rules.atoms()));
    case Kind::kBelow: return rules.atoms(field.bound);
    case Kind::kList: return bracketed(rules.sequence(declared(field.parts[0])));
    case Kind::kMultiset: return bracketed(rules.multiset(rules.points()));
    case Kind::kSet: return bracketed(rules.set(rules.points()));
    case Kind::kStruct:
      total = field.adds_to_size() ? rules.atoms() : rules.empty();
      for (const Field* part : field.parts) total = rules.product(total, declared(part));
      break;
    case Kind::kUnion:
      total = rules.atoms(0);
      for (const Field* part : field.parts) total = rules.sum(total, declared(part));
      break;
  }
  return total;
}

}  // namespace

bool Field::is_tagged() const {
  return std::ranges::any_of(parts, [](const Field* part) { return part->symbol.empty(); });
}

sdk::SymbolSpelling Field::spelling() const {
  return {symbol, unicode.empty() ? nullptr : unicode.c_str(),
          latex.empty() ? nullptr : latex.c_str()};
}

std::vector<Field> copy_fields(py::handle described) {
  std::vector<Field> fields(py::len(described));
  auto field = fields.begin();
  for (const py::handle given : described) {
    const auto text = [&](const char* name) { return given.attr(name).cast<std::string>(); };
    const auto function = [&](const char* name) {
      const py::object found = given.attr(name);
      return found.is_none() ? nullptr : found.ptr();
    };
    field->kind = given.attr("kind").cast<Kind>();
    for (const py::handle part : given.attr("parts")) {
      field->parts.push_back(&fields.at(part.cast<std::size_t>()));
    }
    field->bound = given.attr("bound").cast<std::uint32_t>();
    field->symbol = text("symbol");
    field->unicode = text("unicode");
    field->latex = text("latex");
    field->make = function("make");
    field->condition = function("condition");
    (field++)->refusal = text("refusal");
  }
  return fields;
}

py::object read(const Field& field, const sdk::Term& term, sdk::Words& words, std::size_t depth) {
  if (++depth > kDeepestField) term.reject("fields are nested too deeply for a plugin in Python");
  const std::size_t first = words.size();
  switch (field.kind) {
    case Kind::kPoint: words.push_back(term.point().id); break;
    case Kind::kNumber: words.push_back(read_number(term, UINT32_MAX)); break;
    case Kind::kBelow: words.push_back(read_number(term, field.bound)); break;
    case Kind::kMultiset:
    case Kind::kSet: read_bag(field, term, words); break;
    case Kind::kStruct: return read_struct(field, term, words, depth);
    case Kind::kUnion:
      words.push_back(read_alternative(field, term));
      return read(*field.parts[words.back()], field.is_tagged() ? term[0] : term, words, depth);
    case Kind::kList: {
      if (!term.is(DILATOR_TERM_LIST)) term.reject("expected a list such as `[x, y]`");
      words.push_back(term.arity());
      Values values;
      while (values.size() < term.arity()) {
        sdk::spend();
        values.push_back(read(*field.parts[0], term[values.size()], words, depth));
      }
      return made(field, tuple_of(values));
    }
  }
  return decode_from(field, words, first);
}

py::object generate(const Field& field, std::uint32_t size, sdk::Words& words) {
  const std::size_t first = words.size();
  std::optional<std::uint32_t> word;
  switch (field.kind) {
    case Kind::kPoint:
      if (const auto point = sdk::choose_point(size)) word = point->id;
      break;
    case Kind::kNumber: word = size - 1; break;
    case Kind::kBelow: word = size == 1 ? sdk::choose(field.bound) : std::nullopt; break;
    case Kind::kList: return generate_list(field, size, words);
    case Kind::kMultiset:
    case Kind::kSet:
      return generate_bag(field, size, words) ? decode_from(field, words, first) : py::object();
    case Kind::kStruct: return generate_struct(field, size, words);
    case Kind::kUnion:
      words.push_back(sdk::choose(field.parts.size()).value_or(0));
      return generate(*field.parts[words.back()], size, words);
  }
  if (!word) return {};
  words.push_back(*word);
  return decode_from(field, words, first);
}

py::object decode(const Field& field, Cursor& at) {
  if (field.kind == Kind::kPoint) return new_point(*at++);
  if (field.kind == Kind::kUnion) return decode(*field.parts[*at++], at);
  if (field.parts.empty() && field.kind != Kind::kStruct) return made(field, py::int_(*at++));
  const bool is_struct = field.kind == Kind::kStruct;
  const std::size_t size = is_struct ? field.parts.size() : *at++;
  Values values;
  for (std::size_t i = 0; i < size; ++i)
    values.push_back(decode(*field.parts[is_struct ? i : 0], at));
  return made(field, tuple_of(values));
}

sdk::Term write(const Field& field, Cursor& at) {
  if (field.kind == Kind::kPoint) return sdk::Term::of({*at++});
  if (field.kind == Kind::kUnion) {
    const std::uint32_t index = *at++;
    const sdk::Term inner = write(*field.parts[index], at);
    return field.is_tagged() ? sdk::Term::tag(index, inner) : inner;
  }
  sdk::List<sdk::Term> parts;
  if (field.kind == Kind::kStruct) {
    for (const Field* part : field.parts) parts.push_back(write(*part, at));
    if (!field.symbol.empty()) return sdk::Term::spelled(field.spelling(), parts);
    return field.is_transparent() ? parts[0] : sdk::Term::tuple(parts);
  }
  if (field.parts.empty()) return sdk::Term::numeral(*at++);
  for (std::uint32_t left = *at++; left > 0; --left) parts.push_back(write(*field.parts[0], at));
  return field.is_bag() ? sdk::Term::set(parts) : sdk::Term::list(parts);
}

void visit_points(const Field& field, std::uint32_t*& at,
                  absl::FunctionRef<void(std::span<std::uint32_t>)> visit) {
  if (field.kind == Kind::kStruct) {
    for (const Field* part : field.parts) visit_points(*part, at, visit);
    return;
  }
  const std::uint32_t word = *at++;
  if (field.kind == Kind::kPoint) visit({at - 1, 1});
  if (field.kind == Kind::kUnion) visit_points(*field.parts[word], at, visit);
  if (field.is_bag()) visit({std::exchange(at, at + word), word});
  if (field.kind != Kind::kList) return;
  for (std::uint32_t i = 0; i < word; ++i) visit_points(*field.parts[0], at, visit);
}

// A heap stays in bounds whatever the order answers.
void arrange(std::span<std::uint32_t> points) {
  const auto above = [](std::uint32_t a, std::uint32_t b) {
    return sdk::is_linear() ? sdk::Point{a} > sdk::Point{b} : a > b;
  };
  if (std::ranges::is_sorted(points, above)) return;
  std::ranges::make_heap(points, above);
  std::ranges::sort_heap(points, above);
}

std::optional<sdk::Rules> counting_rules(const std::vector<Field>& fields) {
  sdk::Rules rules;
  std::vector<sdk::Rule> declared;
  for (const Field& field : fields) {
    if (field.condition) return std::nullopt;
    declared.push_back(rules.declare());
  }
  const auto declaration_of = [&](const Field* field) { return declared[field - fields.data()]; };
  for (const Field& field : fields) {
    rules.define(declaration_of(&field), rule_of(field, rules, declaration_of));
  }
  return rules;
}

}  // namespace dilator::python
