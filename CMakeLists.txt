cmake_minimum_required(VERSION 3.22)
project(treeweigh VERSION 1.2.0 LANGUAGES CXX
  DESCRIPTION "Checks and weighs tree-type derivations against the space of the lambda-IAM")

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")

# Inside another project, the build type, the install rules and CPack are that project's.
if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

option(TREEWEIGH_TESTS "Build the tests" OFF)
option(TREEWEIGH_BENCH "Build the benchmarks" OFF)
option(TREEWEIGH_WERROR "Treat warnings as errors" OFF)
option(TREEWEIGH_SANITIZE "Build under ASan and UBSan, and with clang the fuzzer too" OFF)
option(TREEWEIGH_QUICK_BUILD "Shorten a first build, at the cost of longer rebuilds" ON)

if(TREEWEIGH_SANITIZE)
  set(CMAKE_CXX_FLAGS_RELEASE "-O1 -g1")
  add_compile_definitions(TREEWEIGH_SANITIZED _GLIBCXX_ASSERTIONS)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all
    -fno-omit-frame-pointer)
  add_link_options(-fsanitize=address,undefined)
  if(CMAKE_CXX_COMPILER_ID STREQUAL "Clang")
    set(TREEWEIGH_FUZZ ON)
  endif()
endif()

# Only those who change the code need warnings, which take time to find.
if(TREEWEIGH_WERROR OR NOT TREEWEIGH_QUICK_BUILD)
  add_compile_options(-Wall -Wextra -Wpedantic -Wconversion -Wsign-conversion -Wshadow
    -Wold-style-cast -Wnon-virtual-dtor -Wimplicit-fallthrough -Wno-missing-field-initializers
    $<$<BOOL:${TREEWEIGH_WERROR}>:-Werror>)
endif()
# g++ 12 sees an overread in the move constructor of Boost's small_vector, where there is none.
add_compile_options($<$<CXX_COMPILER_ID:GNU>:-Wno-stringop-overread>)

if(EMSCRIPTEN)
  include(src/web/libraries.cmake)
else()
  find_package(Boost 1.74 REQUIRED)
  find_package(CLI11 REQUIRED)
  find_package(fmt REQUIRED)
  find_package(nlohmann_json REQUIRED)
  find_package(Threads REQUIRED)
  find_package(PkgConfig REQUIRED)
  pkg_check_modules(UTF8PROC REQUIRED IMPORTED_TARGET libutf8proc)
endif()

include(src/setup/units.cmake)
add_subdirectory(src)
if(PROJECT_IS_TOP_LEVEL AND NOT EMSCRIPTEN)
  include(src/setup/install.cmake)
endif()

if(TREEWEIGH_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()

if(TREEWEIGH_BENCH)
  add_subdirectory(tests/bench)
endif()

if(TREEWEIGH_FUZZ)
  add_subdirectory(tests/fuzz)
endif()
