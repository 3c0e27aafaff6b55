# What `cmake --install` installs, and the Debian package that `cpack` makes of it.
include(GNUInstallDirs)

install(TARGETS treeweigh)

# Slim systems drop share/doc, so what a command may read goes elsewhere, and links keep the
# manual's relative paths true.
install(FILES README.md TYPE DOC)
install(DIRECTORY docs TYPE DOC PATTERN "*.in" EXCLUDE)
set(data ${CMAKE_INSTALL_DATADIR}/treeweigh)
file(RELATIVE_PATH data_from_docs ${CMAKE_INSTALL_FULL_DOCDIR} ${CMAKE_INSTALL_FULL_DATADIR}/treeweigh)
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/links)
foreach(folder derivations grammar)
  install(DIRECTORY ${folder} DESTINATION ${data})
  file(CREATE_LINK ${data_from_docs}/${folder} ${PROJECT_BINARY_DIR}/links/${folder} SYMBOLIC)
  install(FILES ${PROJECT_BINARY_DIR}/links/${folder} TYPE DOC)
endforeach()

install(DIRECTORY src/coq DESTINATION ${data} FILES_MATCHING PATTERN "*.v" PATTERN _CoqProject)

set(manual ${PROJECT_BINARY_DIR}/treeweigh.1)
configure_file(docs/treeweigh.1.in ${manual} @ONLY)
file(ARCHIVE_CREATE OUTPUT ${manual}.gz PATHS ${manual} FORMAT raw COMPRESSION GZip)
install(FILES ${manual}.gz DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The treeweigh project <treeweigh@example.invalid>")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "checker of tree-type derivations and their space weights")
set(CPACK_PACKAGE_DESCRIPTION
  "treeweigh checks tree-type derivations of lambda-terms, weighs each judgment,
and runs the Interaction Abstract Machine to confirm that the weight is the
space that it uses.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION math)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
include(CPack)
