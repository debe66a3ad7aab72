find_package(absl REQUIRED)

add_library(dilator_test_support STATIC support/process.cc)
target_include_directories(dilator_test_support PUBLIC .)
target_link_libraries(dilator_test_support PUBLIC Dilator::dilator)
target_compile_definitions(dilator_test_support PUBLIC
  DILATOR_DRIVER="$<TARGET_FILE:dilator_driver>"
  DILATOR_PLUGINS="${Dilator_PLUGIN_DIR}")
add_dependencies(dilator_test_support dilator_driver dilator_collapsing dilator_containers dilator_gap dilator_pairs)

if(DILATOR_BENCHMARKS)
  add_subdirectory(benchmarks)
endif()
