#include "plugin/library.h"

#include <dlfcn.h>
#include <link.h>

#include <algorithm>
#include <cstring>
#include <fstream>

#include "base/error.h"
#include "terms/lexer.h"

namespace dilator::detail {
namespace {

// The sizes of the tables in the first release of this ABI version.
constexpr std::size_t kFirstPlugin = offsetof(dilator_plugin, bridges) + sizeof(void*);
constexpr std::size_t kFirstDefinition = offsetof(dilator_definition, partial) + sizeof(void*);
constexpr std::size_t kFirstReading = offsetof(dilator_reading, explain) + sizeof(void*);
constexpr std::size_t kFirstBridge = offsetof(dilator_bridge, backward) + sizeof(void*);

// dlopen maps a file without looking at its length, and would crash on one that is cut short.
bool is_truncated(const std::filesystem::path& file) {
  ElfW(Ehdr) header{};
  std::ifstream(file, std::ios::binary).read(reinterpret_cast<char*>(&header), sizeof header);
  return std::memcmp(header.e_ident, ELFMAG, SELFMAG) == 0 &&
         header.e_shoff + (std::uint64_t{header.e_shnum} * header.e_shentsize) > file_size(file);
}

}  // namespace

Library::Library(const std::filesystem::path& file) : path(file) {
  std::error_code error;
  if (!exists(file, error)) refuse(error ? error.message() : "there is no such file");
  if (!is_regular_file(file, error)) refuse("it is not a file");
  if (is_truncated(file)) refuse("the file is cut short");
  // With an absolute path, dlopen searches nothing.
  void* opened = dlopen(absolute(file).c_str(), RTLD_NOW | RTLD_LOCAL);
  if (opened == nullptr) refuse(cat("it is not a library that loads (", dlerror(), ")"));
  handle_.reset(opened, dlclose);

  void* entry = dlsym(opened, "dilator_plugin_entry");
  if (entry == nullptr) refuse("it is no Dilator plugin, as it lacks dilator_plugin_entry");
  const dilator_plugin* given = reinterpret_cast<decltype(&dilator_plugin_entry)>(entry)();
  if (given == nullptr) refuse("dilator_plugin_entry returns null");
  if (given->abi_version != DILATOR_ABI_VERSION) {
    refuse(cat("it is built for ABI version ", given->abi_version,
               ", and this release has version ", DILATOR_ABI_VERSION));
  }
  const dilator_plugin plugin = copy_of(*given, kFirstPlugin);
  if (plugin.name == nullptr || plugin.definitions == nullptr) refuse("its table is incomplete");
  name = plugin.name;
  for (const auto* each = plugin.definitions; *each != nullptr; ++each) add(**each);
  for (const auto* each = plugin.bridges; each != nullptr && *each != nullptr; ++each) add(**each);
}

void Library::refuse(const std::string& why) const {
  throw_bad_input(cat("cannot load the plugin ", path.string(), ": ", why));
}

template <class Struct>
Struct Library::copy_of(const Struct& table, std::size_t first_size) const {
  if (table.size < first_size) refuse("a table has too small a `size`");
  Struct copy{};
  std::memcpy(&copy, &table, std::min<std::size_t>(table.size, sizeof copy));
  return copy;
}

std::optional<dilator_reading> Library::check(const dilator_reading* given,
                                              const std::string& owner) const {
  if (given == nullptr) return std::nullopt;
  const dilator_reading table = copy_of(*given, kFirstReading);
  const auto need = [&](bool present, const char* member) {
    if (!present) refuse(cat("a reading of ", owner, " lacks `", member, "`"));
  };
  need(table.read != nullptr, "read");
  need(table.write != nullptr, "write");
  need(table.compare != nullptr, "compare");
  need(table.map != nullptr, "map");
  need(table.support != nullptr, "support");
  need(table.generate != nullptr, "generate");
  need(table.order_type == nullptr || table.value != nullptr, "value");
  need(table.order_type == nullptr || table.element_at != nullptr, "element_at");
  return table;
}

void Library::add(const dilator_definition& given) {
  const dilator_definition table = copy_of(given, kFirstDefinition);
  const std::string defined = table.name != nullptr ? table.name : "";
  if (!is_name(defined)) refuse(cat("`", abridged(defined), "` is no name of letters and digits"));
  if (table.linear == nullptr && table.partial == nullptr) refuse(cat(defined, " has no reading"));
  definitions.push_back({defined, table.summary != nullptr ? table.summary : "",
                         cat(defined, " (plugin ", name, ")"), check(table.linear, defined),
                         check(table.partial, defined)});
}

void Library::add(const dilator_bridge& given) {
  const dilator_bridge table = copy_of(given, kFirstBridge);
  if (table.name == nullptr) refuse("a bridge has no name");
  if (table.kind > DILATOR_BRIDGE_FIXED_POINT) return;  // of a later release
  const bool nu = table.kind <= DILATOR_BRIDGE_LINEARIZATION;
  if (nu && table.argument != nullptr) refuse(cat("the ν of ", table.name, " has an argument"));
  bridges.push_back(
      {table, cat(nu ? "the ν of " : "a presentation of ", table.name, " (plugin ", name, ")")});
}

}  // namespace dilator::detail
