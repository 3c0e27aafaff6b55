// What the parser is given to read.
#pragma once

#include <cstdint>
#include <string_view>

namespace treeweigh {

enum class TextKind : std::uint8_t {
    definitions, ///< a `.deriv` file
    term,        ///< a `.lam` file, or the text of `-e`
    instances,   ///< what may follow `check`, as in `-d 'w<0..3>'`
};

/// What to read in place of a file's whole text: a part of it, or a copy with comments blanked.
struct Excerpt {
    std::string_view text;    ///< a NUL follows it
    std::uint32_t offset = 0; ///< where it stands in the file
};

} // namespace treeweigh
