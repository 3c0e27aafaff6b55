# Puts the styles and scripts into page.html, and writes the result as the C++ of shell.hpp.
# Usage: cmake -DSTYLES=a.css;… -DSCRIPTS=a.js;… -DOUTPUT=shell.cpp -P embed.cmake
cmake_minimum_required(VERSION 3.22)

include(${CMAKE_CURRENT_LIST_DIR}/../../setup/embed.cmake)

# A Content-Security-Policy wants its digests in base 64, and CMake gives them in base 16.
function(policy_source result text)
  set(alphabet "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/")
  string(SHA256 digest "${text}")
  string(REGEX MATCHALL "..." groups "${digest}00")
  set(encoded "")
  foreach(group IN LISTS groups)
    foreach(shift 6 0)
      math(EXPR index "(0x${group} >> ${shift}) & 63")
      string(SUBSTRING ${alphabet} ${index} 1 digit)
      string(APPEND encoded ${digit})
    endforeach()
  endforeach()
  string(SUBSTRING ${encoded} 0 43 encoded)
  set(${result} "'sha256-${encoded}='" PARENT_SCOPE)
endfunction()

concatenate(STYLE ${STYLES})
concatenate(SCRIPT ${SCRIPTS})
policy_source(STYLE_SOURCE "${STYLE}")
policy_source(SCRIPT_SOURCE "${SCRIPT}")

file(READ ${CMAKE_CURRENT_LIST_DIR}/page.html page)
if(NOT page MATCHES "^(.*)@DATA@(.*)$")
  message(FATAL_ERROR "page.html has no place for the data")
endif()
set(before "${CMAKE_MATCH_1}")
set(after "${CMAKE_MATCH_2}")
string(CONFIGURE "${before}" before @ONLY)
string(CONFIGURE "${after}" after @ONLY)
define_text(before html::before_data "${before}")
define_text(after html::after_data "${after}")
file(WRITE ${OUTPUT} "#include \"render/html/shell.hpp\"\n${before}${after}")
