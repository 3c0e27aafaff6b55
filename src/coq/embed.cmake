# Joins the library's files into one module, and writes that as the C++ of render/coq/library.hpp.
# Usage: cmake -DFILES=Terms.v;… -DOUTPUT=library.cpp -P embed.cmake
cmake_minimum_required(VERSION 3.22)

include(${CMAKE_CURRENT_LIST_DIR}/../setup/embed.cmake)

concatenate(text ${FILES})
string(REGEX REPLACE "\nFrom Treeweigh Require [^\n]*" "" text "${text}")

# Coq loads its own libraries outside a module, and imports them inside.
set(require "\nRequire (Import|Export) ([^\n]*)")
string(REGEX MATCHALL "${require}" loads "${text}")
list(REMOVE_DUPLICATES loads)
list(TRANSFORM loads REPLACE "${require}" "\nRequire \\2")
string(CONCAT loads ${loads})
string(REGEX REPLACE "${require}" "\n\\1 \\2" text "${text}")

define_text(code coq::library
  "${loads}\n\nModule Treeweigh.\n${text}\nEnd Treeweigh.\nImport Treeweigh.")
file(WRITE ${OUTPUT} "#include \"render/coq/library.hpp\"\n${code}")
