add_executable(sort_from_cpp sort_from_cpp.cc)
target_link_libraries(sort_from_cpp PRIVATE Dilator::dilator)
target_compile_definitions(sort_from_cpp PRIVATE DILATOR_PLUGINS="${Dilator_PLUGIN_DIR}")
