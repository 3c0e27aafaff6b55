// From the derivations of a family's first instances to the text of a derivation for all.
#pragma once

#include "find/lettering.hpp"
#include "find/names.hpp"

#include <optional>
#include <string>
#include <vector>

namespace treeweigh::find {

struct FoundText {
    std::string definitions;     ///< the types and the lemmas
    std::vector<StepText> steps; ///< of each part that was asked for; they cite those
};

/// A guess, which nothing has checked. There is a letter for each axis, and `whole` has the
/// derivations that the parts are taken from.
std::optional<FoundText> guess_text(Kernel& kernel, Places& places, NewNames& names,
                                    const std::vector<std::string>& letters,
                                    const std::vector<Samples>& parts,
                                    const std::vector<DerivationId>& whole);

} // namespace treeweigh::find
