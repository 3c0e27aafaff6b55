// What is found about a term with letters, such as `c<n> I I`, for all their values.
#pragma once

#include "findings/closed_forms.hpp"

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

namespace treeweigh {

struct FamilyCost {
    std::vector<std::string> letters;
    bool has_derivation = false; ///< one that is proved for all values
    ClosedForms formulas;

    // Where some formula is not proved. Each conjecture fits all of these from its own start.
    std::vector<std::vector<std::int64_t>> tried; ///< in order, with a value for each letter
    std::size_t least_unused = 0; ///< of those, by any conjecture, while it was being found
};

} // namespace treeweigh
