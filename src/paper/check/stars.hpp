// Holds the numbers and arrows on the ⋆s of a tree to the run of the TIAM.
#pragma once

#include "paper/check/choose_rules.hpp"

namespace treeweigh::paper {

/// The place of the first ⋆ that has a mark, in this tree's own judgments.
std::optional<Span> first_mark(const latex::Paper& paper, const latex::PaperTree& tree);

/// The first mark that is wrong, of the tree and of those that it cites, which go to `reached`.
/// `root` is its derivation, of a closed `⊢ t : ⋆`. The place is one of the document.
std::optional<Problem> check_stars(const latex::Paper& paper, const Plan& plan, std::size_t tree,
                                   const Kernel& kernel, const Types& types, DerivationId root,
                                   std::set<std::size_t>& reached);

} // namespace treeweigh::paper
