// What the names in some judgments stand for, so that a report or a page can be read alone.
#pragma once

#include "findings/outline.hpp"
#include "findings/results.hpp"
#include "syntax/printer.hpp"

#include <optional>
#include <variant>
#include <vector>

namespace treeweigh {

using SpeltPart = std::variant<SpeltTerm, SpeltType>;

inline Printable printable(SpeltPart part) {
    return std::visit([](auto value) { return Printable(value); }, part);
}

struct NamedPart {
    Label name{};
    std::optional<SpeltPart> meaning; ///< an atom has none
};

struct PageLegend {
    std::vector<NamedPart> entries;
    bool is_cut = false;
};

/// The names in the judgments come first, and then those that their definitions use.
PageLegend legend_of(Spelling& spelling, const Outline& outline);

/// In ASCII. A meaning may use other names of the list, which is cut at 10,000 entries.
std::vector<AbbreviationRow> abbreviations_in(Spelling& spelling, const Kernel& kernel,
                                              DerivationId root, const SpeltJudgment& conclusion);

} // namespace treeweigh
