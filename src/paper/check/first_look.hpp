// A first look at each judgment, to choose rules and to find repeated judgments. Unknowns get
// some value here, so it only ever guesses: the elaborator checks all that is chosen.
#pragma once

#include "paper/check/manuscript.hpp"

namespace treeweigh::paper {

struct Sight {
    enum class Term : std::uint8_t { variable, abstraction, application, opaque };

    Term term{};
    TermId meaning{};
    Count size;
    TypeKind type{};
    std::size_t width = 0;      ///< of the tree that the type is, or takes
    std::uint32_t judgment = 0; ///< the same number for the same judgment
    std::uint32_t instance = 0; ///< and for those that agree at the value that unknowns get here
};

/// For each step of each tree. There is none where the judgment is missing or ill-formed.
using Sights = std::vector<std::vector<std::optional<Sight>>>;

Sights probe(const Manuscript& manuscript);

/// A tree, and one of its steps.
using StepAt = std::pair<std::size_t, std::uint32_t>;

inline bool has_tree_type(const Sight& sight) {
    return sight.type == TypeKind::tree || sight.type == TypeKind::empty;
}

/// Of the step's judgment, or of the conclusion of the tree that it names.
inline const std::optional<Sight>& sight_of(const latex::Paper& paper, const Sights& sights,
                                            StepAt at) {
    const latex::PaperStep& step = paper.trees[at.first].steps[at.second];
    return step.part ? sights[*step.part].back() : sights[at.first][at.second];
}

} // namespace treeweigh::paper
