// One loaded plugin.
#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "dilator/abi.h"
#include "platform/shared_library.h"

namespace dilator::detail {

// The tables are checked copies. A member that an older plugin does not have is null in them.
class Library {
 public:
  struct Definition {
    std::string name;
    std::string summary;
    std::string culprit;
    std::optional<dilator_reading> linear;
    std::optional<dilator_reading> partial;
    bool yields;
  };

  struct BridgeTable {
    dilator_bridge table;
    std::string culprit;
  };

  // Rejects a file that is no plugin for this release.
  Library(const std::filesystem::path& file, SharedLibrary::Expect expect);
  // Tables in memory, which `owner` keeps alive.
  Library(const dilator_plugin& tables, std::shared_ptr<const void> owner,
          std::filesystem::path source);

  bool is_in_memory() const { return homes_.empty(); }
  bool is_same_code(const Library& other) const { return owner_ == other.owner_; }
  // Whether the two come from one file, or are both in memory and have one name.
  bool is_same_plugin(const Library& other) const;
  bool defines(std::string_view wanted) const;
  // How a message names it.
  std::string origin() const { return path.empty() ? name : path.string(); }

  std::filesystem::path path;
  std::string name;
  std::vector<Definition> definitions;
  std::vector<BridgeTable> bridges;

 private:
  [[noreturn]] void refuse(const std::string& why) const;
  template <class Struct>
  Struct copy_of(const Struct& table, std::size_t first_size) const;
  std::optional<dilator_reading> check(const dilator_reading* given,
                                       const std::string& owner) const;
  void take(const dilator_plugin* given);
  void add(const dilator_definition& given);
  void add(const dilator_bridge& given);

  std::shared_ptr<const void> owner_;
  std::vector<std::filesystem::path> homes_;  // the file, with and without its links followed
};

}  // namespace dilator::detail
