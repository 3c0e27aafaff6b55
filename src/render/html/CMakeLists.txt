# The scripts share one scope, in this order.
set(scripts types.js dom.js layout.js tree.js token.js plot.js notices.js main.js)
set(styles page.css tree.css)
set(shell ${CMAKE_CURRENT_BINARY_DIR}/shell.cpp)

add_custom_command(OUTPUT ${shell}
  COMMAND ${CMAKE_COMMAND} "-DSTYLES=${styles}" "-DSCRIPTS=${scripts}" -DOUTPUT=${shell}
          -P embed.cmake
  DEPENDS embed.cmake ../../setup/embed.cmake page.html ${styles} ${scripts}
  WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}
  COMMENT "Embedding the HTML page"
  VERBATIM)

add_library(treeweigh_page STATIC ${shell})
target_include_directories(treeweigh_page PRIVATE ${PROJECT_SOURCE_DIR}/src)
