// Adds the counts to a proof whose steps and weights have been found. The lemmas and their cases
// stay as they are, since a count can have exceptions where a judgment cannot.
#pragma once

#include "prove/search.hpp"

namespace treeweigh {

/// Whether some case of the proof has a claim about a count.
bool claims_a_count(const Search& search);

/// Makes each lemma say what its counts seem to be.
void guess_counts(Search& search);

/// Takes back each guess that does not hold. Throws `Unsettled` if a claim is then not shown.
void settle_counts(Search& search);

} // namespace treeweigh
