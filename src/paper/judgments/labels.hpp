// What authors write beside a line or a judgment.
#pragma once

#include "paper/figures/formula.hpp"
#include "paper/judgments/paper.hpp"

namespace treeweigh::latex {

/// The one of a step's labels that names a rule, or else the last.
std::optional<RuleLabel> label_of(const std::vector<Items>& labels);

/// Whether it starts as a citation does, like `i.h.` or `Lemma 3`.
bool is_remark(const Items& items);

struct Remarked {
    std::span<const Item> judgment;
    std::optional<RuleLabel> label;
    bool is_given = false; ///< as in `π ▷ J` or `J (i.h.)`, it has some derivation elsewhere
};

/// Requires a turnstile among the items. Words that it does not know stay in the judgment, since
/// they may change what it says.
Remarked without_remarks(std::span<const Item> items);

} // namespace treeweigh::latex
