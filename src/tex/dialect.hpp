// What the reader of a document tells its expansion.
#pragma once

#include "tex/document.hpp"

namespace treeweigh::latex {

/// What the reader of the result needs of the commands that it knows. Spaces separate the names.
struct Dialect {
    std::string_view fixed;         ///< these stay as they are, however the document defines them
    std::string_view one_argument;  ///< a macro that is their argument gets braces round it
    std::string_view two_arguments; ///< likewise
    std::string_view packages;      ///< a copy of one of these beside the paper is not read

    /// Whether LaTeX or a package has the command, so that `\providecommand` leaves it alone.
    bool (*has_command)(const Document&, std::string_view name) = nullptr;
};

} // namespace treeweigh::latex
