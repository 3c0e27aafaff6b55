// What a paper leaves to its reader: the reason for each step, and the lemmas that its trees prove.
#pragma once

#include "paper/judgments/paper.hpp"

#include <variant>

namespace treeweigh::latex {

/// Such as `2n + k + 1`.
struct LinearIndex {
    std::uint64_t constant = 0;
    std::vector<std::pair<std::string, std::uint64_t>> multiples;
};

struct Citation {
    enum class Of : std::uint8_t { tree, lemma, import };

    Of of{};
    std::size_t index = 0; ///< of the tree or the lemma
    std::string imported;  ///< the name of the derivation

    /// A tree that gets none is cited at the same letters.
    std::vector<std::variant<LinearIndex, ExprId>> arguments;
};

struct LemmaCase {
    std::vector<CasePattern> patterns;
    std::size_t tree = 0; ///< with the step whose judgment this case has
    std::uint32_t step = 0;
    Letters replaced; ///< the letters of that judgment for which the patterns stand, if any do
    Citation proof;
};

using Lemma = std::vector<LemmaCase>;

struct Reason {
    Justification by = Justification::assumed; ///< or `rule` or `citation`
    Rule rule{};
    Citation cited;
    bool restates = false; ///< it cites its one premise, which is the same judgment

    /// Though it does not follow by `rule`, all of it but its term must.
    bool checked_apart = false;

    [[nodiscard]] bool cites_other_tree() const {
        return by == Justification::citation && !restates && cited.of == Citation::Of::tree;
    }
};

} // namespace treeweigh::latex
