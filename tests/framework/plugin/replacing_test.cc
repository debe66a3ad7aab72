// Which plugin has a name, when there are several, or several builds of one.
#include <dlfcn.h>

#include "dilator/abi.h"
#include "support/library.h"
#include "support/process.h"

namespace dilator::testing {
namespace {

// A copy of a plugin's tables, to be changed and then added to a registry.
struct CopiedTables {
  explicit CopiedTables(const std::string& file) : code(dlopen(file.c_str(), RTLD_NOW), dlclose) {
    void* entry = dlsym(code.get(), "dilator_plugin_entry");
    plugin = *reinterpret_cast<decltype(&dilator_plugin_entry)>(entry)();
    for (const auto* each = plugin.definitions; *each != nullptr; ++each) {
      definitions.push_back(**each);
    }
    for (const auto* each = plugin.bridges; each != nullptr && *each != nullptr; ++each) {
      bridges.push_back(**each);
    }
  }

  static absl::Status add(Registry& registry, const std::shared_ptr<CopiedTables>& tables) {
    for (const auto& each : tables->definitions) tables->definition_list.push_back(&each);
    for (const auto& each : tables->bridges) tables->bridge_list.push_back(&each);
    tables->definition_list.push_back(nullptr);
    tables->bridge_list.push_back(nullptr);
    tables->plugin.definitions = tables->definition_list.data();
    tables->plugin.bridges = tables->bridge_list.data();
    return registry.add(tables->plugin, tables);
  }

  std::shared_ptr<void> code;
  dilator_plugin plugin{};
  std::vector<dilator_definition> definitions;
  std::vector<dilator_bridge> bridges;
  std::vector<const dilator_definition*> definition_list;
  std::vector<const dilator_bridge*> bridge_list;
};

std::shared_ptr<CopiedTables> renamed_copy(const std::string& plugin, const char* name) {
  auto tables = std::make_shared<CopiedTables>(test_plugin(plugin));
  tables->plugin.name = "mine";
  tables->definitions.at(0).name = name;
  tables->bridges.clear();
  return tables;
}

// The bytes of a plugin, with another name of the same length for its dilator.
std::string with_name(const std::string& plugin, const std::string& old, const std::string& name) {
  std::string bytes = read_file(test_plugin(plugin));
  for (std::size_t at = 0; (at = bytes.find(old + '\0', at)) != std::string::npos; ++at) {
    bytes.replace(at, name.size(), name);
  }
  return bytes;
}

TEST(Reloading, ARebuiltFileGivesNewCodeAndKeepsTheOldAlive) {
  const Scratch scratch;
  const std::string file = scratch.write("mine.so", with_name("maybe", "Maybe", "Mine!"));
  Registry registry = bundled();
  EXPECT_THAT(error_of(registry.reload(file)), HasSubstr("is no name"));
  scratch.write("mine.so", with_name("released", "Twin", "Mine"));
  EXPECT_FALSE(must(registry.reload(file)));
  EXPECT_FALSE(must(registry.reload(file)));
  const Order old = must(registry.order("Mine(2)"));

  scratch.write("mine.so", "a build that failed");
  EXPECT_FALSE(registry.reload(file).ok());
  EXPECT_TRUE(registry.order("Mine(2)").ok());

  scratch.write("mine.so", with_name("maybe", "Maybe", std::string("Mine\0", 5)));
  EXPECT_TRUE(must(registry.reload(file)));
  EXPECT_EQ(registry.plugins().size(), standard().plugins().size() + 1);
  EXPECT_TRUE(must(registry.order("Mine(2)")).parse("some(1)").ok());
  EXPECT_TRUE(less(old, read(old, "(0, 1)"), read(old, "(1, 0)")));
}

TEST(Names, ANewBundledOneYieldsToAUsersInEitherOrder) {
  const Scratch scratch;
  const std::string file = scratch.write("mine.so", with_name("veblen", "Veblen", "AnySig"));
  Registry early;
  must(early.load(file));
  must(early.load_folder(DILATOR_PLUGINS));
  Registry late = bundled();
  must(late.load(file));
  for (const Registry& registry : {early, late}) {
    const Order mine = must(registry.order("AnySig(1)"));
    EXPECT_FALSE(mine.parse("a").ok());
    EXPECT_TRUE(must(Transfer::from(mine))(read(mine, "[phi(0, [])]")).ok());
  }
}

TEST(TablesInMemory, HideOtherDefinitionsAndTheirBridges) {
  Registry registry = bundled();
  must(CopiedTables::add(registry, renamed_copy("released", "Seq")));
  const Order pairs = must(registry.order("Seq(2)"));
  EXPECT_EQ(must(must(registry.parse("Seq")).describe()).counterpart, "envelope(Seq)");

  must(CopiedTables::add(registry, renamed_copy("maybe", "Other")));
  EXPECT_TRUE(must(registry.order("Seq(2)")).parse("[0]").ok());
  EXPECT_TRUE(less(pairs, read(pairs, "(0, 1)"), read(pairs, "(1, 0)")));
}

TEST(TablesInMemory, AreHeldJustWhileSomethingNeedsThem) {
  std::weak_ptr<CopiedTables> watched;
  std::optional<Order> made;
  {
    Registry registry;
    const auto tables = renamed_copy("maybe", "Mine");
    watched = tables;
    must(CopiedTables::add(registry, tables));
    made = must(registry.order("Mine(1)"));
  }
  EXPECT_FALSE(watched.expired());
  made.reset();
  EXPECT_TRUE(watched.expired());
}

TEST(Pivots, AConversionPassesOnlyThroughThoseThatAreDeclared) {
  const auto converts = [](const std::function<void(dilator_bridge&)>& change) {
    const auto tables = std::make_shared<CopiedTables>(DILATOR_PLUGINS "/collapsing.so");
    for (dilator_bridge& bridge : tables->bridges) change(bridge);
    Registry registry;
    must(CopiedTables::add(registry, tables));
    return isomorphism(must(registry.order("kruskal(X)(1)")),
                       must(registry.order("partial(fix(Y => 1 + 1*Y))")))
        .ok();
  };
  EXPECT_TRUE(converts([](dilator_bridge& /*bridge*/) {}));
  EXPECT_FALSE(converts([](dilator_bridge& bridge) {
    bridge.pivot = [](dilator_call* /*call*/, std::uint32_t /*height*/) -> int {
      return DILATOR_NO;
    };
  }));
  // A table of the first release had no way to say it, and keeps its meaning.
  EXPECT_TRUE(
      converts([](dilator_bridge& bridge) { bridge.size = offsetof(dilator_bridge, pivot); }));
}

TEST(Abi, APluginWithTheShorterTablesOfTheFirstReleaseWorks) {
  const Registry registry = bundled({"released"});
  expect_lawful("Twin", {"composition", "enumeration omits nothing"}, registry);
  EXPECT_THAT(must(registry.parse("kruskal(Twin)")).warnings(), ElementsAre());
}

}  // namespace
}  // namespace dilator::testing
