cmake_minimum_required(VERSION 3.25)
project(DilatorExamples LANGUAGES CXX)

if(NOT TARGET Dilator::dilator)
  find_package(Dilator 1.0 REQUIRED)
endif()

foreach(example first_steps termination linearize_gaps)
  add_executable(${example} ${example}.cc)
  target_link_libraries(${example} PRIVATE Dilator::dilator)
  target_compile_definitions(${example} PRIVATE PLUGIN_DIR="${Dilator_PLUGIN_DIR}")
endforeach()
