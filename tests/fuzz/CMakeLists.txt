target_compile_options(dilator PRIVATE -fsanitize=fuzzer-no-link)

foreach(reader expressions ordinals terms)
  add_executable(fuzz_${reader} ${reader}.cc)
  target_link_libraries(fuzz_${reader} PRIVATE dilator_test_support)
  target_link_options(fuzz_${reader} PRIVATE -fsanitize=fuzzer)
  # New inputs go to the first folder, so the seeds stay as they are.
  file(MAKE_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/${reader})
  add_test(NAME Fuzz.${reader} COMMAND fuzz_${reader} -seed=1 -runs=20000 -max_len=200
           ${CMAKE_CURRENT_BINARY_DIR}/${reader} ${CMAKE_CURRENT_SOURCE_DIR}/seeds/${reader})
endforeach()
