// What a lemma or a theorem with unknowns says, in Coq.
#pragma once

#include "induction/proof.hpp"
#include "render/coq/expressions.hpp"

#include <string>
#include <vector>

namespace treeweigh::coq {

/// The texts that quantify over some locals.
struct Quantified {
    std::vector<Local> locals;
    std::string binders; ///< each after a space, as are those of the two below
    std::string names;
    std::string shape_names;
    std::string shapes; ///< premises, each with its arrow
};

/// Over what the scope has met, free variables aside.
Quantified quantify(Expressions& expressions);

/// The proposition of a lemma about a derivation.
std::string derivation_says(Expressions& expressions, Store& store,
                            const induction::Assertion& says);

std::string type_says(Expressions& expressions, const induction::Call& head,
                      const induction::Assertion& says);

/// The same in the trusted definitions alone. If it `runs`, it is about the run.
std::string theorem_says(Expressions& expressions, Store& store, const induction::Assertion& says,
                         bool runs);

} // namespace treeweigh::coq
