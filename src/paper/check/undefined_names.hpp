// Tells the steps that follow by their rule for only some meanings of an undefined name.
#pragma once

#include "paper/check/samples.hpp"

namespace treeweigh::paper {

struct Dependence {
    Sort sort{};
    std::string name;

    /// The name matters only to the term of the conclusion, so the rest of the step can be checked.
    bool only_term = false;
};

/// Nothing if the step follows as it stands, or for no meaning: the check then says which. A name
/// never stands for another name, for `[]`, or for something that holds it.
std::optional<Dependence> dependence_of(const latex::Paper& paper, const Samples& samples,
                                        StepAt at, Rule rule);

} // namespace treeweigh::paper
