// Sends the derivations that a tree was written as to their gate.
#pragma once

#include "paper/check/checked_tree.hpp"
#include "verdicts/judge.hpp"

namespace treeweigh::paper {

enum class Letters : std::uint8_t {
    as_unknowns, ///< so that an error speaks of them; the tree must not lead back to itself
    as_ranges,
};

/// Sets the result of the tree, which is as bad as its worst piece. Problems go to the project.
/// True if a piece other than the first is invalid.
bool decide_pieces(Judge& judge, const latex::PaperTree& tree, Letters letters, CheckedTree& own);

} // namespace treeweigh::paper
