#include "check/law_results.h"

#include <algorithm>
#include <cstring>

namespace dilator::detail {
namespace {

struct Packer {
  void operator()(const std::uint64_t& number) {
    bytes.append(reinterpret_cast<const char*>(&number), sizeof number);
  }
  void operator()(const std::string& text) {
    (*this)(text.size());
    bytes += text;
  }
  template <class T>
  void operator()(const std::vector<T>& list) {
    (*this)(list.size());
    for (const T& item : list) (*this)(item);
  }

  std::string bytes;
};

struct Unpacker {
  std::string_view take(std::size_t count) {
    if (count > bytes.size()) throw_plugin_fault("a plugin", "has corrupted the checker's memory");
    return std::exchange(bytes, bytes.substr(count)).substr(0, count);
  }
  void operator()(std::uint64_t& number) {
    std::memcpy(&number, take(sizeof number).data(), sizeof number);
  }
  void operator()(std::string& text) {
    std::uint64_t size = 0;
    (*this)(size);
    text = take(size);
  }
  template <class T>
  void operator()(std::vector<T>& list) {
    std::uint64_t size = 0;
    for ((*this)(size); size > 0; --size) (*this)(list.emplace_back());
  }

  std::string_view bytes;
};

void each_field(auto& results, auto& entries, auto& archive) {
  archive(results.least_size);
  archive(results.greatest_size);
  for (auto& entry : entries) {
    archive(entry.instances);
    archive(entry.weight);
    archive(entry.witness.text);
    archive(entry.witness.commands);
  }
}

}  // namespace

void LawResults::throw_with_instance(const Error& error, absl::FunctionRef<Witness()> describe) {
  std::string message = error.what();
  try {
    const std::vector<std::string> words = describe().commands.at(0);
    message += cat(", at: ", words[0]);
    for (std::size_t i = 1; i < words.size(); ++i) message += cat(" '", words[i], "'");
  } catch (const Error&) {
    message += ", at elements that it cannot print";
  }
  throw Error(error.code(), message, {}, error.limit());
}

void LawResults::record(Law law, std::uint64_t weight, Witness witness, const std::string& cause) {
  if (!cause.empty()) witness.text += cat(" (", cause, ")");
  (*this)[law].weight = weight;
  (*this)[law].witness = std::move(witness);
}

void LawResults::merge(LawResults other) {
  least_size = std::min(least_size, other.least_size);
  greatest_size = std::max(greatest_size, other.greatest_size);
  for (std::size_t law = 0; law < entries_.size(); ++law) {
    Entry& mine = entries_[law];
    Entry& theirs = other.entries_[law];
    theirs.instances = mine.instances += theirs.instances;
    // The text breaks ties, so that the order in which tasks end does not matter.
    if (std::tie(theirs.weight, theirs.witness.text) < std::tie(mine.weight, mine.witness.text)) {
      mine = std::move(theirs);
    }
  }
}

std::string LawResults::pack() const {
  Packer packer;
  each_field(*this, entries_, packer);
  return packer.bytes;
}

LawResults LawResults::unpack(std::string_view bytes) {
  LawResults results;
  Unpacker unpacker{bytes};
  each_field(results, results.entries_, unpacker);
  return results;
}

}  // namespace dilator::detail
