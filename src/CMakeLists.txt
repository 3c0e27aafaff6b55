if(TREEWEIGH_FUZZ)
  # The tests share this build. Tracing every comparison would slow them by far more than it helps
  # the fuzzer, which has a dictionary.
  add_compile_options(-fsanitize-coverage=inline-8bit-counters,pc-table)
endif()

# Objects, not an archive: they are then linked in order, and of an inline function that several
# hold, the linker keeps the first and most optimised.
add_library(treeweigh_library OBJECT)
target_include_directories(treeweigh_library PUBLIC .)
target_link_libraries(treeweigh_library
  PUBLIC Boost::headers fmt::fmt nlohmann_json::nlohmann_json PRIVATE treeweigh_page treeweigh_coq)
if(NOT TREEWEIGH_QUICK_BUILD)
  target_precompile_headers(treeweigh_library PRIVATE setup/precompiled.hpp)
endif()

# One line for each folder, after those that it depends on. A folder may include itself, the
# folders that its line names, and what those may include; .ci/layers holds it to that.
macro(add_layer name)
  list(APPEND layers ${name})
endmacro()

# Compiles the folders since the last call. A quick build optimises them as far as their work
# needs, whatever the build type, unless that is Debug.
macro(compile_layers name level)
  add_units(treeweigh_library ${name} ${layers})
  set(layers "")
  set_property(SOURCE ${units} PROPERTY COMPILE_DEFINITIONS TREEWEIGH_VERSION="${PROJECT_VERSION}")
  if(TREEWEIGH_QUICK_BUILD AND NOT TREEWEIGH_SANITIZE)
    set_property(SOURCE ${units} PROPERTY COMPILE_OPTIONS $<$<NOT:$<CONFIG:Debug>>:${level}>)
  endif()
endmacro()

set(layers "")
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
compile_layers(steps -O2)

add_layer(prove elaborate)
add_layer(request read findings)
add_layer(verdicts request prove)
add_layer(paper tex verdicts)
add_layer(find verdicts)
add_layer(check paper find)
add_layer(measure find)
compile_layers(files -Og)

add_layer(repair check)
add_layer(ide repair)
add_layer(api repair measure)
add_layer(render findings)
compile_layers(reports -Og)

add_subdirectory(coq)
add_subdirectory(render/html)

add_layer(web api ide render)
set(layers "") # it is one program by itself
include(web/program.cmake)
if(EMSCRIPTEN)
  return()
endif()

add_layer(host problems)
add_layer(lsp api ide render host)
add_layer(cli api lsp)
compile_layers(programs -Og)
target_link_libraries(treeweigh_library PUBLIC Threads::Threads PRIVATE CLI11::CLI11 PkgConfig::UTF8PROC)

add_executable(treeweigh cli/main.cpp)
target_link_libraries(treeweigh PRIVATE treeweigh_library)
set_target_properties(treeweigh PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

# The program finds its examples from its own place: see host/shipped.cpp.
file(REAL_PATH ${PROJECT_BINARY_DIR} real_build)
file(REAL_PATH ${PROJECT_SOURCE_DIR}/derivations real_examples)
file(RELATIVE_PATH examples_from_build ${real_build} ${real_examples})
file(CREATE_LINK ${examples_from_build} ${PROJECT_BINARY_DIR}/.examples SYMBOLIC)
