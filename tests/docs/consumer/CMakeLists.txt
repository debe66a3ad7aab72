cmake_minimum_required(VERSION 3.25)
project(Consumer LANGUAGES CXX)

include(FetchContent)
FetchContent_Declare(Dilator GIT_REPOSITORY ${DILATOR_URL} GIT_TAG main)
FetchContent_MakeAvailable(Dilator)

add_subdirectory(../../../docs/examples examples)
