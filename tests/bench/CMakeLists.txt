find_package(benchmark REQUIRED)

# Each file adds its own rows to the table of ratios: see ratios.hpp.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(treeweigh_bench ${sources} ../support/plain_iam.cpp ../support/terms.cpp)
target_include_directories(treeweigh_bench PRIVATE ..)
target_link_libraries(treeweigh_bench PRIVATE treeweigh_library benchmark::benchmark)

target_compile_definitions(treeweigh_bench PRIVATE TREEWEIGH_ROOT="${PROJECT_SOURCE_DIR}")

add_dependencies(treeweigh_bench treeweigh)
set_source_files_properties(lsp_bench.cpp process_bench.cpp PROPERTIES COMPILE_DEFINITIONS
  "TREEWEIGH_PROGRAM=\"$<TARGET_FILE:treeweigh>\";TREEWEIGH_INPUTS=\"${CMAKE_CURRENT_BINARY_DIR}/inputs\"")
