cmake_minimum_required(VERSION 3.25)
project(polymat VERSION 0.1.0 LANGUAGES CXX DESCRIPTION "A language for matrices of multivariate polynomials")

option(POLYMAT_UNITY "Compile each folder as one unit" ON)
option(POLYMAT_TESTS "Build the tests" ON)
option(POLYMAT_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${CMAKE_BINARY_DIR})

# ANTLR 4.7's output assigns u8 literals to std::string.
add_compile_options(-fno-char8_t)
if(POLYMAT_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=address,undefined)
endif()

add_library(polymat_warnings INTERFACE)
target_compile_options(polymat_warnings INTERFACE -Wall -Wextra -Wpedantic -Wconversion)

set(Boost_USE_STATIC_LIBS ON)
find_library(FLINT_LIBRARY flint REQUIRED)
find_library(GMP_LIBRARY gmp REQUIRED)
find_package(Threads REQUIRED)

# The sources of a folder compile together, since reading the headers is most of the work of the compiler and the linter.
function(compile_by_folder target)
  get_target_property(sources ${target} SOURCES)
  foreach(path ${sources})
    cmake_path(GET path PARENT_PATH folder)
    cmake_path(GET folder FILENAME folder)
    set_source_files_properties(${path} PROPERTIES UNITY_GROUP ${folder})
  endforeach()
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${POLYMAT_UNITY} UNITY_BUILD_MODE GROUP)
endfunction()

add_subdirectory(stdlib)
add_subdirectory(interpreter)
if(POLYMAT_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
