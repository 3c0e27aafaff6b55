// Edits that mend a derivation. They are found by search and are not trusted: whoever uses one
// checks the text that it gives.
//
// `target` finds the derivation that the steps should become, `mended_steps` lays it over them, and
// `step_heads` and `mended_text` write the difference. All here may recurse as deep as the steps
// are nested, and throws `Unmendable` where it has nothing to offer.
#pragma once

#include "repair/deriv/synthesis.hpp"
#include "repair/deriv/written_steps.hpp"
#include "source/edits.hpp"

namespace treeweigh::repair {

/// From the smallest edit to the surest.
enum class Attempt : std::uint8_t {
    faithful,
    /// New steps use no names, a T-Var's environment counts before its type, and a claim in a
    /// family is tried on other instances.
    cautious,
    /// All above the conclusion of a closed `⊢ t : ⋆` is written anew. A family is mended at a
    /// later instance, since at the first ones its types may look alike.
    last_resort,
};

Edit mend(Written& written, Synthesis& synthesis, Attempt attempt, bool conclusions);

/// Writes out the steps of one hole, and leaves the rest as it is.
Edit fill_hole(Written& written, Synthesis& synthesis, std::uint32_t step);

/// Gives a step with no premise its rule, and a hole for each premise that the rule needs.
Edit write_premises(Written& written, Synthesis& synthesis, std::uint32_t step);

/// Claims the weight of each judgment that has a known one and claims none.
std::vector<Edit> write_weights(Written& written);

} // namespace treeweigh::repair
