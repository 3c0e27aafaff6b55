// The names of a proof for every n that `show` has typeset. Its legend lists the clauses of its
// families, and each tree has a title such as `at_{n+1,k}`, by which other trees cite it.
#pragma once

#include "paper/judgments/input.hpp"

namespace treeweigh::latex {

/// Makes `name` one of a family of the legend, or of atoms, unless it abbreviates one text.
bool read_legend_family(Input& in, std::span<const Item> spelt, Name& name,
                        std::vector<ExprId>& arguments);

/// Gives the tree its `lemma` and its `patterns`, if each argument of the title is a pattern.
void read_case_title(Input& in, std::span<const Item> title, PaperTree& tree);

/// The lemma that a remark over a leaf cites, if the proof has a case of it.
std::optional<LemmaCall> read_cited_lemma(Input& in, std::span<const Item> remark);

} // namespace treeweigh::latex
