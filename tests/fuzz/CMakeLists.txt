add_executable(treeweigh_fuzz target.cpp mutator.cpp)
target_link_libraries(treeweigh_fuzz PRIVATE treeweigh_library)
target_include_directories(treeweigh_fuzz PRIVATE ${PROJECT_SOURCE_DIR}/tests)
target_compile_definitions(treeweigh_fuzz PRIVATE
  TREEWEIGH_EXAMPLES="${PROJECT_SOURCE_DIR}/derivations")
target_compile_options(treeweigh_fuzz PRIVATE -fsanitize=fuzzer)
target_link_options(treeweigh_fuzz PRIVATE -fsanitize=fuzzer)
