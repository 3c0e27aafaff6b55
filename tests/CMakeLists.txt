find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)
pkg_check_modules(GMP REQUIRED IMPORTED_TARGET gmpxx) # a second opinion on large counts
include(GoogleTest)

add_executable(treeweigh_tests)
target_include_directories(treeweigh_tests PRIVATE .)
target_link_libraries(treeweigh_tests PRIVATE treeweigh_library GTest::gtest_main rapidcheck
  PkgConfig::GMP)
if(NOT TREEWEIGH_QUICK_BUILD)
  target_precompile_headers(treeweigh_tests PRIVATE ../src/setup/precompiled.hpp <gtest/gtest.h>)
endif()
# The time of a test goes on the program's code. In one unit, a test's variable may seem to shadow
# a private name of another file.
target_compile_options(treeweigh_tests PRIVATE -O0 -Wno-shadow)
gtest_discover_tests(treeweigh_tests DISCOVERY_MODE PRE_TEST)

file(GLOB groups CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} unit/*)
add_units(treeweigh_tests properties support property)
list(GET units 0 support)
set_property(SOURCE ${support} PROPERTY COMPILE_DEFINITIONS TREEWEIGH_ROOT="${PROJECT_SOURCE_DIR}")
add_units(treeweigh_tests units ${groups})
