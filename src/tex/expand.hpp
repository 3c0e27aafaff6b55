// Reads a LaTeX document as TeX would, as far as its own macros, conditionals, groups and files go.
#pragma once

#include "core/limits.hpp"
#include "source/texts.hpp"
#include "tex/dialect.hpp"

namespace treeweigh::latex {

/// Fills an empty document. It runs no TeX: a command that the document does not define stays as
/// it is. `budget` is only polled.
void expand(Document& document, const std::string& path, Texts& texts, const Dialect& dialect,
            const NodeBudget& budget);

} // namespace treeweigh::latex
