if(TREEWEIGH_FUZZ)
  # The tests share this build. Tracing every comparison would slow them by far more than it helps
  # the fuzzer, which has a dictionary.
  add_compile_options(-fsanitize-coverage=inline-8bit-counters,pc-table)
endif()

add_library(treeweigh_library STATIC)
target_include_directories(treeweigh_library PUBLIC .)
target_link_libraries(treeweigh_library
  PUBLIC Boost::headers fmt::fmt nlohmann_json::nlohmann_json Threads::Threads
  PRIVATE CLI11::CLI11 PkgConfig::GMP PkgConfig::UTF8PROC treeweigh_page)
target_precompile_headers(treeweigh_library PRIVATE setup/precompiled.hpp)

# One line for each folder, after those that it depends on. A folder may include itself, the
# folders that its line names, and what those may include; .ci/layers holds it to that.
function(add_layer name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} ${name}/*.cpp)
  list(FILTER sources EXCLUDE REGEX "/(main|command_line)\\.cpp$")
  units(sources ${name} ${sources})
  target_sources(treeweigh_library PRIVATE ${sources})
endfunction()

add_layer(core)
add_layer(kernel core)
add_layer(induction kernel)
add_layer(machines kernel)
add_layer(analysis machines)
add_layer(source)
add_layer(syntax source induction)
add_layer(problems syntax)
add_layer(findings problems analysis)
add_layer(read problems)
add_layer(tex problems)
add_layer(resolve read)
add_layer(elaborate resolve findings)
add_layer(prove elaborate)
add_layer(verdicts prove)
add_layer(paper tex verdicts)
add_layer(check paper)
add_layer(repair check)
add_layer(ide repair)
add_layer(measure verdicts)
add_layer(api repair measure)
add_layer(render findings)
add_layer(host problems)
add_layer(lsp api ide render host)
add_layer(cli api lsp)

add_subdirectory(render/html)
target_sources(treeweigh_library PRIVATE cli/command_line.cpp)
set_source_files_properties(cli/command_line.cpp PROPERTIES
  COMPILE_DEFINITIONS TREEWEIGH_VERSION="${PROJECT_VERSION}")

add_executable(treeweigh cli/main.cpp)
target_link_libraries(treeweigh PRIVATE treeweigh_library)
set_target_properties(treeweigh PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
