// What there is to say of the thing at a place in a file, and the weights to show beside its steps.
#pragma once

#include "repair/inspection.hpp"

namespace treeweigh {

struct Hover {
    Span where;
    std::string code;   ///< a judgment or a definition, in the syntax of a `.deriv` file
    std::string remark; ///< prose, with code between backquotes
};

struct WeightMark {
    std::uint32_t offset = 0;
    std::string weight;
    bool after_turnstile = false; ///< where a claim would stand; otherwise after the rule
};

namespace api {

std::optional<Hover> hover(const Inspection& file, std::uint32_t offset);

/// For each step between the offsets that has one weight, and does not claim it.
std::vector<WeightMark> weight_marks(const Inspection& file, std::uint32_t offset,
                                     std::uint32_t end);

} // namespace api

} // namespace treeweigh
