// A derivation as a LaTeX fragment or document.
#pragma once

#include "findings/subject.hpp"
#include "render/latex/styles.hpp"

#include <string>

namespace treeweigh::latex {

struct Request {
    Style style{};
    bool standalone = false;
    bool number_stars = false; ///< requires a closed `⊢ t : ⋆` that is not flattened
};

/// Throws `TooLarge`.
std::string document(const Subject& subject, Request request);

} // namespace treeweigh::latex
