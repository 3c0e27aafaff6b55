// Guesses a closed form for a weight from its first instances. A wrong guess proves nothing.
#pragma once

#include "elaborate/refute.hpp"

#include <functional>

namespace treeweigh {

struct Fitted {
    induction::Formula below; ///< it is at most the weight at every sample
    bool is_exact = false;    ///< it is the weight at every sample

    /// Some other formula is the weight once no number is small, so a split would help.
    bool has_exceptions = false;
};

/// Gives nothing for an instance that is too costly or does not exist.
using Sampler = std::function<std::optional<induction::Formula>(const Values&)>;

Fitted fit_weight(const std::vector<Symbol>& unknowns, const Sampler& sample);

} // namespace treeweigh
