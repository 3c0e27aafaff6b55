// How a derivation is to be typeset.
#pragma once

#include "analysis/star_numbers.hpp"
#include "render/latex/lemmas.hpp"
#include "render/latex/styles.hpp"

#include <vector>

namespace treeweigh::latex {

struct Request {
    Style style{};
    bool standalone = false;
    double width = full_width; ///< of the line, in points
    Lemmas lemmas;
    std::vector<std::vector<StarVisit>> visits; ///< from `number_stars`, to mark each ⋆
};

} // namespace treeweigh::latex
