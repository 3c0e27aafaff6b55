// A first look at each judgment, to choose rules and to find repeated judgments. Unknowns get
// some value here, so it only ever guesses: the elaborator checks all that is chosen.
#pragma once

#include "api/paper/manuscript.hpp"

namespace treeweigh::paper {

struct Sight {
    enum class Term : std::uint8_t { variable, abstraction, application, opaque };

    Term term{};
    TermId meaning{};
    Count size;
    TypeKind type{};
    std::size_t width = 0;      ///< of the tree that the type is, or takes
    std::uint32_t judgment = 0; ///< the same number for the same judgment
};

/// For each step of each tree. There is none where the judgment is missing or ill-formed.
using Sights = std::vector<std::vector<std::optional<Sight>>>;

Sights probe(const Manuscript& manuscript);

} // namespace treeweigh::paper
