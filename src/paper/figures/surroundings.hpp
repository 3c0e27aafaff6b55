// What the text round a tree says of it: its label, its title, and the legend that `show` wrote.
#pragma once

#include "paper/figures/figures.hpp"

#include <map>

namespace treeweigh::latex {

struct LegendEntry {
    Items name;
    Items body;
};

/// The definitions under a fragment from `show`, by `legend_key` of their names.
using Legend = std::map<std::string, LegendEntry>;

std::string legend_key(std::span<const Item> name);

struct Surroundings {
    std::string name;  ///< unique in the document
    std::string title; ///< the π₁ of `π₁ = tree`, if there is one
    Items lemma;       ///< the title, if it is that of a case of a proof from `show`
    bool skipped = false;
    std::size_t comments_before = 0; ///< how many of the document's
    std::optional<std::size_t> fragment;
};

struct SurroundingText {
    std::vector<Surroundings> of_figure;
    std::vector<Legend> legends; ///< one for each fragment
};

/// Whether the comment says `skip`, and so is no definition.
bool asks_to_skip(const Document& document, const Comment& comment);

SurroundingText surrounding_text(const Document& document, std::span<const Figure> figures);

} // namespace treeweigh::latex
