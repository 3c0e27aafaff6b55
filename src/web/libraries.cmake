# The libraries, for Emscripten. Their headers are enough, and come from the system. It must not
# see the rest of the system's headers, so it gets a folder of links.
set(links ${PROJECT_BINARY_DIR}/include)
file(MAKE_DIRECTORY ${links})
foreach(library boost fmt nlohmann)
  find_path(${library}_home ${library} PATHS /usr/local/include /usr/include /opt/homebrew/include
    NO_DEFAULT_PATH NO_CMAKE_FIND_ROOT_PATH REQUIRED)
  file(CREATE_LINK ${${library}_home}/${library} ${links}/${library} SYMBOLIC)
endforeach()
foreach(target Boost::headers fmt::fmt nlohmann_json::nlohmann_json)
  add_library(${target} INTERFACE IMPORTED)
  target_include_directories(${target} INTERFACE ${links})
endforeach()
target_compile_definitions(fmt::fmt INTERFACE FMT_HEADER_ONLY)

add_compile_options(-fwasm-exceptions)
add_link_options(-fwasm-exceptions)
