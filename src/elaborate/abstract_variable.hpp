// Citing an open derivation under T-Lams turns some of its free names into bound variables.
#pragma once

#include "core/under_binders.hpp"
#include "elaborate/proof_tree.hpp"

#include <map>
#include <unordered_map>

namespace treeweigh {

/// The index that each of some free names gets.
using Renaming = std::map<Symbol, std::uint32_t>;

/// Remembers its results, so a chain of lemmas that cite each other is renamed once.
class Abstraction {
public:
    explicit Abstraction(Project& project)
        : store_(project.store), spelling_(project.spelling), kernel_(project.kernel) {}

    /// The free names and dangling indices of a term, as the keys of an environment.
    Env variables(TermId term);

    bool occurs(Variable variable, TermId term);

    /// The derivation is rebuilt by the kernel.
    void close(Premise& premise, const Renaming& renaming);

private:
    /// What one renaming has made so far.
    struct Closing {
        const Renaming* renaming = nullptr; ///< its key in `closings_`
        UnderBinders<TermId> terms;
        UnderBinders<SpeltTerm> spelt;
        UnderBinders<DerivationId> derivations;
    };

    bool may_change(TermId term, const Renaming& renaming);
    std::optional<std::uint32_t> new_index(TermId term, const Renaming& renaming) const;
    TermId close(TermId root, std::uint32_t binders, Closing& closing);
    SpeltTerm close(SpeltTerm root, Closing& closing);
    DerivationId close(DerivationId root, Closing& closing);
    Env close(Env env, const Renaming& renaming);

    Store& store_;
    Spelling& spelling_;
    Kernel& kernel_;
    std::unordered_map<TermId, Env> variables_;
    std::map<Renaming, Closing> closings_;
};

} // namespace treeweigh
