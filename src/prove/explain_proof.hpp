// What the reader is told of a search: how the proof goes, or why there is none.
#pragma once

#include "findings/family_proof.hpp"
#include "prove/search.hpp"

namespace treeweigh {

/// Such as "by induction on n in `at`". Requires ranked lemmas.
std::string describe_induction(Project& project, const Definitions& definitions,
                               const Search& search, const induction::Call& range, bool by_cases);

/// The cases of the proof, by family from the range's own, and then in the order of the clauses.
std::vector<ProofCase> describe_cases(Project& project, Search& search,
                                      const induction::Call& range);

/// What each case of a term or a type stands for, so that a legend can define all of its family.
std::vector<std::pair<Label, induction::Value>> describe_definitions(Project& project,
                                                                     Search& search);

/// Names the step that could not be settled, and what would help.
Problem describe_failure(Project& project, const Definitions& definitions, Search& search,
                         Label range, const Failure& failure);

} // namespace treeweigh
