// Derivations that no one wrote out: of a closed `⊢ t : ⋆`, of a judgment that fixes its own, and
// of a lemma under the binders of the step that cites it.
#pragma once

#include "analysis/flatten.hpp"
#include "analysis/routes.hpp"
#include "syntax/corpus.hpp"

#include <deque>
#include <map>
#include <optional>

namespace treeweigh::repair {

class Synthesis {
public:
    Synthesis(Corpus& corpus, std::uint64_t max_krivine_steps, System system = System::tree)
        : corpus_(corpus), system_(system), routes_(corpus.kernel, max_krivine_steps),
          flattening_(corpus.kernel, system) {}

    /// `Kernel::derive` in its system, where a refusal throws `Unmendable`.
    DerivationId derive(RuleUse use, const std::vector<DerivationId>& premises = {});

    /// The one derivation of a closed `⊢ t : ⋆`. Nothing for another judgment, or past a budget.
    std::optional<DerivationId> closed(TermId term, TypeId type);

    /// Follows the term and the type, and gives each variable the next leaf of its tree. That
    /// finds every derivation in which each typed redex lies inside a closed `⊢ t : ⋆`. Otherwise
    /// it throws `Unmendable`.
    DerivationId of(const SpeltEnv& env, SpeltTerm term, TypeId type);

    /// The same steps about a term of the same shape, if they hold of it.
    std::optional<DerivationId> transfer(DerivationId derivation, TermId term);

    /// The budget that kept `closed` from an answer, if one did.
    std::optional<LimitReached> stopped;

private:
    DerivationId follow(SpeltTerm term, TypeId type, std::uint32_t depth);
    DerivationId follow_spine(SpeltTerm term, TypeId type, std::uint32_t depth);
    std::deque<TypeId> leaves(TypeId tree);
    void spend();

    Corpus& corpus_;
    System system_;
    Routes routes_;
    Flattening flattening_;
    std::uint32_t fuel_ = 0;
    std::map<Symbol, std::deque<TypeId>> unused_;
    std::map<TermId, std::optional<DerivationId>> inferred_;
    std::map<std::pair<DerivationId, TermId>, std::optional<DerivationId>> transferred_;
};

} // namespace treeweigh::repair
