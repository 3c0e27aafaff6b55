// Guesses which trees prove the given leaves of others, and in which cases. The induction checker
// decides, so a wrong guess costs no more than a leaf that stays given.
#pragma once

#include "paper/check/checked_tree.hpp"
#include "paper/check/choose_rules.hpp"

namespace treeweigh::paper {

struct FoundLemmas {
    std::vector<latex::Lemma> all;
    std::map<StepAt, latex::Citation> of_leaf;
};

/// Of trees that hold given their leaves. It compares their judgments at small values.
void find_lemmas(const Manuscript& manuscript, const ChosenRules& chosen,
                 std::span<const CheckedTree> checked, std::span<const std::size_t> trees,
                 FoundLemmas& found);

} // namespace treeweigh::paper
