// The edits that a problem and its hints spell out.
#pragma once

#include "problems/problem.hpp"
#include "source/edits.hpp"
#include "syntax/corpus.hpp"

namespace treeweigh {

struct HintEdit {
    std::string title;
    Edit edit; ///< of the text that the problem is in
};

/// For a weight or a type that is written out in a paper.
std::optional<Edit> paper_edit(const Problem& problem);

/// For a problem that has a place. Nothing here is checked.
std::vector<HintEdit> hint_edits(const Problem& problem, Corpus& corpus);

} // namespace treeweigh
