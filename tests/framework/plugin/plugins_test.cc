#include <dlfcn.h>

#include "dilator/abi.h"
#include "support/library.h"
#include "support/process.h"

namespace dilator::testing {
namespace {

TEST(Loading, EachKindOfBadFileHasItsOwnMessage) {
  const Scratch scratch;
  const std::string pairs = read_file(DILATOR_PLUGINS "/pairs.so");
  const std::vector<std::pair<std::string, std::string>> cases = {
      {scratch.path() / "missing.so", "there is no such file"},
      {scratch.path(), "it is not a file"},
      {scratch.write("text.so", "only text"), "not a library that loads"},
      {scratch.write("cut.so", pairs.substr(0, 5000)), "cut short"},
      {test_plugin("misbuilt0"), "no Dilator plugin"},
      {test_plugin("misbuilt1"), "built for ABI version 2"},
      {test_plugin("misbuilt2"), "a reading of Hollow lacks `read`"},
      {scratch.write("copy.so", pairs), "`Pairs` is defined twice"},
  };
  Registry registry = bundled();
  for (const auto& [file, expected] : cases)
    EXPECT_THAT(error_of(registry.load(file)), HasSubstr(expected));
  EXPECT_TRUE(registry.load(DILATOR_PLUGINS "/pairs.so").ok());
  EXPECT_EQ(registry.plugins().size(), standard().plugins().size());
}

TEST(Loading, APluginStaysLoadedJustAsLongAsSomethingNeedsIt) {
  const Scratch folder;
  const std::string file = folder.write("maybe.so", read_file(test_plugin("maybe")));
  const auto is_loaded = [&] {
    void* handle = dlopen(file.c_str(), RTLD_NOW | RTLD_NOLOAD);
    return handle != nullptr && dlclose(handle) == 0;
  };
  {
    Registry registry;
    must(registry.load_folder(folder.path()));
    const Transfer nu = must(Transfer::from(must(registry.order("bh(Maybe)(0)"))));
    registry = Registry();
    EXPECT_TRUE(is_loaded());
    EXPECT_EQ(show(nu.target(), must(nu(read(nu.source(), "some(none)")))), "k(some(k(none)))");
  }
  EXPECT_FALSE(is_loaded());
}

// A plugin that was built for version 1 has these offsets compiled in. They may never change.
TEST(Abi, TheLayoutOfVersion1IsKept) {
  constexpr std::size_t kPointer = sizeof(void*);
  if (kPointer != 8) GTEST_SKIP() << "the offsets are those of 64-bit machines";
  EXPECT_EQ(DILATOR_ABI_VERSION, 1);
  using T = dilator_term;
  EXPECT_THAT(
      (std::array{offsetof(T, children), offsetof(T, text), offsetof(T, number), offsetof(T, kind),
                  offsetof(T, arity), offsetof(T, text_length), offsetof(T, height),
                  offsetof(T, offset), offsetof(T, extent), sizeof(T)}),
      ElementsAre(0, 8, 16, 24, 28, 32, 36, 40, 44, 48));
  EXPECT_THAT((std::array{offsetof(dilator_parameter, has_number),
                          offsetof(dilator_parameter, number), sizeof(dilator_parameter),
                          offsetof(dilator_element, length), sizeof(dilator_element)}),
              ElementsAre(8, 12, 16, 8, 16));
  const auto expect_pointers_from = [](std::size_t next,
                                       std::initializer_list<std::size_t> offsets) {
    for (const std::size_t offset : offsets)
      EXPECT_EQ(offset, std::exchange(next, next + kPointer));
  };
  using H = dilator_host;
  expect_pointers_from(
      8, {offsetof(H, put), offsetof(H, put_text), offsetof(H, reject), offsetof(H, fail),
          offsetof(H, spend), offsetof(H, compare), offsetof(H, less_equal),
          offsetof(H, read_point), offsetof(H, write_point), offsetof(H, make), offsetof(H, image),
          offsetof(H, choose), offsetof(H, choose_size), offsetof(H, choose_point),
          offsetof(H, compute), offsetof(H, premise)});
  using R = dilator_reading;
  expect_pointers_from(
      8, {offsetof(R, create), offsetof(R, destroy), offsetof(R, read), offsetof(R, write),
          offsetof(R, compare), offsetof(R, map), offsetof(R, support), offsetof(R, generate),
          offsetof(R, count), offsetof(R, order_type), offsetof(R, value), offsetof(R, element_at),
          offsetof(R, explain)});
  using D = dilator_definition;
  expect_pointers_from(
      8, {offsetof(D, name), offsetof(D, summary), offsetof(D, linear), offsetof(D, partial)});
  using B = dilator_bridge;
  expect_pointers_from(16, {offsetof(B, name), offsetof(B, argument), offsetof(B, create),
                            offsetof(B, destroy), offsetof(B, forward), offsetof(B, backward)});
  expect_pointers_from(8, {offsetof(dilator_plugin, name), offsetof(dilator_plugin, definitions),
                           offsetof(dilator_plugin, bridges)});
}

TEST(Abi, APluginInPlainCIsLawful) {
  const Registry registry = bundled({"maybe"});
  expect_lawful("bh(Maybe)", {"composition", "nu is onto"}, registry);
  expect_lawful("partial(Maybe)", {"normal", "flat"}, registry);
}

TEST(Sdk, DerivesLawfulPartsForEachKindOfField) {
  const Registry registry = bundled({"features"});
  for (const char* name : {"OnlyLinear", "Same", "Symbols", "Mixed", "Recoded"}) {
    expect_lawful(
        name,
        {"composition", "natural supports", "reading undoes printing", "counts match enumeration"},
        registry);
  }
  const auto listed = [&](const char* text, std::uint32_t size) {
    const Order in = must(registry.order(text));
    return show_all(in, must(in.enumerate(size)));
  };
  EXPECT_THAT(listed("Symbols(1)", 4), ElementsAre("nil", "cons(0, 0)", "cons(1, 0)"));
  EXPECT_THAT(listed("Mixed(1)", 2),
              ElementsAre("0:0", "0:1", "1:{}", "1:{0}", "2:[]", "2:[[]]", "3:[]", "3:[0]"));
  EXPECT_THAT(listed("Short[1](2)", 9), ElementsAre("[]", "[0]", "[1]"));
  EXPECT_THAT(error_of(must(registry.order("Mixed(2)")).parse("1:{0, 0}")),
              HasSubstr("no repeats"));
  EXPECT_THAT(error_of(must(registry.order("Short[1](2)")).parse("[0, 0]")),
              HasSubstr("no element of Short"));
}

TEST(Sdk, ANuMayJoinNamesOfOtherPlugins) {
  const Registry registry = bundled({"features"});
  expect_lawful("bh(Pairs)", {"nu is natural", "nu reflects the order"}, registry);
  const Transfer nu = must(Transfer::from(must(registry.order("bh(Pairs)(2)"))));
  const Element image = must(nu(read(nu.source(), "th(<0>, <1>)")));
  EXPECT_EQ(show(nu.target(), image), "k(1:[<0>, <1>])");
  EXPECT_THAT(error_of(nu.preimage(image)), HasSubstr("has no inverse"));
  EXPECT_EQ(law_in(must(check(registry, "Pairs")), "nu is onto").verdict,
            LawReport::Verdict::kUntested);
}

TEST(Sdk, BridgesHoldForAnElementThatIsJustAPoint) {
  const Registry registry = bundled({"features"});
  for (const char* text : {"Through", "Through(Through)(2)", "bh(Through)(1)"}) {
    expect_lawful(text, {"nu reflects the order", "nu is onto", "presents an isomorphism"},
                  registry);
  }
}

TEST(Faults, AnErrorNamesThePlugin) {
  const Registry registry = bundled({"lawless"});
  const auto comparing = [&](const std::string& name) {
    const Order in = must(registry.order("bh(" + name + ")(2)"));
    return error_of(in.compare(read(in, "th(0, <0>, <0>)"), read(in, "th(0, <0>, <1>)")));
  };
  EXPECT_EQ(comparing("Throws"), "Throws (plugin lawless) failed: no comparison today");
  EXPECT_EQ(comparing("InventsAPoint"), "InventsAPoint (plugin lawless) gave a point out of range");
  EXPECT_THAT(comparing("ForgetsAField"),
              HasSubstr("ForgetsAField (plugin lawless) gives an inconsistent order"));
  EXPECT_THAT(comparing("AlwaysAbove"),
              HasSubstr("AlwaysAbove (plugin lawless) gives an inconsistent order"));
  EXPECT_THAT(error_of(must(registry.order("Circular(1)")).enumerate(3)),
              HasSubstr("Circular (plugin lawless) gives an inconsistent order"));
  const Order symbols = must(registry.order("BadSymbol(1)"));
  EXPECT_THAT(error_of(symbols.print(read(symbols, "(0, 0, 0)"))),
              HasSubstr("BadSymbol (plugin lawless) gave a symbol"));
}

}  // namespace
}  // namespace dilator::testing
