find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)
include(GoogleTest)

add_executable(treeweigh_tests support/cli.cpp)
target_include_directories(treeweigh_tests PRIVATE .)
target_link_libraries(treeweigh_tests PRIVATE treeweigh_library GTest::gtest_main rapidcheck)
target_precompile_headers(treeweigh_tests PRIVATE ../src/setup/precompiled.hpp <gtest/gtest.h>)
# The time of a test goes on the program's code. In one unit, a test's variable may seem to shadow
# a private name of another file.
target_compile_options(treeweigh_tests PRIVATE -O0 -Wno-shadow)
gtest_discover_tests(treeweigh_tests DISCOVERY_MODE PRE_TEST)
set_source_files_properties(support/cli.cpp PROPERTIES
  COMPILE_DEFINITIONS TREEWEIGH_ROOT="${PROJECT_SOURCE_DIR}")

file(GLOB groups CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} unit/*)
foreach(group support property ${groups})
  file(GLOB sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} ${group}/*.cpp)
  list(REMOVE_ITEM sources support/cli.cpp)
  units(sources ${group} ${sources})
  target_sources(treeweigh_tests PRIVATE ${sources})
endforeach()
