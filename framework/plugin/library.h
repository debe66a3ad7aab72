// One loaded plugin.
#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "dilator/abi.h"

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
  };

  struct BridgeTable {
    dilator_bridge table;
    std::string culprit;
  };

  // Rejects a file that is no plugin for this release.
  explicit Library(const std::filesystem::path& file);

  bool is_same_file(const Library& other) const { return handle_ == other.handle_; }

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
  void add(const dilator_definition& given);
  void add(const dilator_bridge& given);

  std::shared_ptr<void> handle_;
};

}  // namespace dilator::detail
