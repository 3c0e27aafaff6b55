# unit(OUT NAME FILE…): a source that includes all these. Most of a file's time goes on its headers
# and their templates, which a unit pays for once. Private names within a unit must differ.
function(unit out name)
  list(TRANSFORM ARGN REPLACE "(.+)" "#include \"\\1\"\n")
  string(CONCAT text ${ARGN} "")
  set(path ${CMAKE_CURRENT_BINARY_DIR}/units/${name}.cxx)
  file(CONFIGURE OUTPUT ${path} CONTENT "${text}")
  set(${out} ${path} PARENT_SCOPE)
endfunction()

# sources_of(OUT FOLDER…): their C++ files, but for a program's `main`.
function(sources_of out)
  list(TRANSFORM ARGN APPEND /*.cpp)
  file(GLOB_RECURSE files CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} ${ARGN})
  list(FILTER files EXCLUDE REGEX "/main\\.cpp$")
  set(${out} ${files} PARENT_SCOPE)
endfunction()

# add_units(TARGET NAME FOLDER…): a quick build takes the folders as one unit, and any other takes
# each as its own. Sets `units` to the sources that were added.
function(add_units target name)
  set(units "")
  if(TREEWEIGH_QUICK_BUILD)
    sources_of(files ${ARGN})
    unit(units ${name} ${files})
  else()
    foreach(folder IN LISTS ARGN)
      sources_of(files ${folder})
      unit(path ${folder} ${files})
      list(APPEND units ${path})
    endforeach()
  endif()
  target_sources(${target} PRIVATE ${units})
  set(units ${units} PARENT_SCOPE)
endfunction()
