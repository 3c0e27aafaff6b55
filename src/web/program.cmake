# The program that the site runs. Other builds only know how to compile it, for clang-tidy.
sources_of(files web)
unit(web_unit web ${files} web/main.cpp)
if(NOT EMSCRIPTEN)
  add_library(treeweigh_web OBJECT EXCLUDE_FROM_ALL ${web_unit})
else()
  add_executable(treeweigh_web ${web_unit})
  set(imports ${CMAKE_CURRENT_LIST_DIR}/unicode.js)
  set_target_properties(treeweigh_web PROPERTIES
    OUTPUT_NAME treeweigh SUFFIX .mjs RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}
    LINK_DEPENDS ${imports})
  target_compile_options(treeweigh_web PRIVATE -O1)
  # The stack comes first in memory, so that running off it traps and overwrites nothing.
  target_link_options(treeweigh_web PRIVATE -O1 -Wl,--strip-all --no-entry --js-library=${imports}
    -sSTACK_SIZE=16MB -Wl,--stack-first -sINITIAL_MEMORY=32MB -sALLOW_MEMORY_GROWTH
    -sMAXIMUM_MEMORY=2GB
    -sENVIRONMENT=worker -sFILESYSTEM=0 -sDYNAMIC_EXECUTION=0
    -sEXPORTED_FUNCTIONS=_treeweigh_room,_treeweigh_keep,_treeweigh_answer
    -sEXPORTED_RUNTIME_METHODS=HEAPU8,UTF8ToString)
endif()
target_link_libraries(treeweigh_web PRIVATE treeweigh_library)
