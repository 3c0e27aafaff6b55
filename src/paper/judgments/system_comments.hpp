// A comment such as `% treeweigh: system multi beta`, which holds until the next.
#pragma once

#include "syntax/surface_tree.hpp"
#include "tex/document.hpp"

namespace treeweigh::latex {

/// If the comment starts with one. Its `where` ends where any definitions begin.
std::optional<DeclaredSystem> declared_system(const Document& document, const Comment& comment);

/// The words after `treeweigh:`.
std::string system_comment(const DeclaredSystem& system);

} // namespace treeweigh::latex
