// Prints a derivation as a `.deriv` file that stands alone.
#pragma once

#include "findings/subject.hpp"

#include <optional>
#include <string>

namespace treeweigh {

struct TextOptions {
    Notation notation;
    bool all_weights = false; ///< otherwise only the conclusion claims its weight
};

/// A small derivation is written out in full. A large one names its repeated terms, types and
/// subderivations. Nothing if the text would be too large for the parser.
std::optional<std::string> deriv_text(const Subject& subject, TextOptions options);

} // namespace treeweigh
