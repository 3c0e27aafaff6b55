# Only embeds the library's text, for --standalone. Coq is not needed for that.
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS _CoqProject)
file(STRINGS _CoqProject files REGEX "\\.v$")
set(library ${CMAKE_CURRENT_BINARY_DIR}/library.cpp)

add_custom_command(OUTPUT ${library}
  COMMAND ${CMAKE_COMMAND} "-DFILES=${files}" -DOUTPUT=${library} -P embed.cmake
  DEPENDS embed.cmake ../setup/embed.cmake _CoqProject ${files}
  WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}
  COMMENT "Embedding the Coq library"
  VERBATIM)

add_library(treeweigh_coq STATIC ${library})
target_include_directories(treeweigh_coq PRIVATE ${PROJECT_SOURCE_DIR}/src)
