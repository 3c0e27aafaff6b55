// What the reader of a document tells its expansion.
#pragma once

#include "tex/document.hpp"

#include <optional>

namespace treeweigh::latex {

/// What the reader of the result needs of the commands that it knows. Spaces separate the names,
/// which have no backslash.
struct Dialect {
    std::string_view fixed;          ///< these stay as they are, however the document defines them
    std::string_view one_argument;   ///< a macro that is their argument gets braces round it
    std::string_view two_arguments;  ///< likewise
    std::string_view math_arguments; ///< their arguments are mathematics
    std::string_view text_argument;  ///< theirs is text
    std::string_view math_environments; ///< beside LaTeX's own
    std::string_view harmless;          ///< they set no meaning and read no file

    /// Whether the reader knows what the command prints. Then it is harmless too.
    bool (*knows)(std::string_view command) = nullptr;

    /// For a package that the reader knows: TeX that gives its commands their meanings.
    std::optional<std::string_view> (*model)(std::string_view package) = nullptr;

    /// The commands that a package takes for itself directly inside an environment.
    std::string_view (*statements)(const Document&, std::string_view environment) = nullptr;

    /// Whether a file's text is a copy of a package that the reader knows.
    bool (*is_copy)(std::string_view text) = nullptr;

    /// Whether a class or a published package beside the paper has something for the reader.
    bool (*is_of_interest)(std::string_view text) = nullptr;
};

} // namespace treeweigh::latex
