// From the derivations of a family's first instances to the text of a derivation for all.
#pragma once

#include "find/lettering.hpp"
#include "find/names.hpp"

#include <optional>
#include <string>
#include <vector>

namespace treeweigh::find {

struct FoundText {
    std::string definitions; ///< the types and the lemmas
    StepText steps;          ///< of the derivation itself, which cite those
};

/// A guess, which nothing has checked. There is a letter for each axis, and `whole` has the
/// derivations that the samples are parts of.
std::optional<FoundText> guess_text(Kernel& kernel, Places& places, NewNames& names,
                                    const std::vector<std::string>& letters, const Samples& samples,
                                    const std::vector<DerivationId>& whole);

} // namespace treeweigh::find
