# For the scripts that put text into the program when it is built. They need nothing but CMake.

function(concatenate result)
  set(text "\n")
  foreach(path IN LISTS ARGN)
    file(READ ${path} part)
    string(APPEND text "${part}")
  endforeach()
  set(${result} "${text}" PARENT_SCOPE)
endfunction()

# As an array, since compilers need not take a string literal of this length.
function(define_text result name text)
  string(HEX "${text}" bytes)
  string(REGEX REPLACE "(..)" "'\\\\x\\1'," bytes "${bytes}")
  set(${result} "std::string_view treeweigh::${name}() {
    // NOLINTNEXTLINE(modernize-avoid-c-arrays)
    static constexpr char text[] = {${bytes}};
    return {text, sizeof text};
}\n" PARENT_SCOPE)
endfunction()
