// Citing an open derivation under T-Lams turns some of its free names into bound variables.
#pragma once

#include "elaborate/proof_tree.hpp"

#include <map>
#include <set>
#include <tuple>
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
    /// A part, under this many more binders.
    template <class Id>
    using Key = std::tuple<Id, const Renaming*, std::uint32_t>;

    bool may_change(TermId term, const Renaming& renaming);
    std::optional<std::uint32_t> new_index(TermId term, const Renaming& renaming) const;
    TermId close(Key<TermId> root);
    SpeltTerm close(Key<SpeltTerm> root);
    DerivationId close(Key<DerivationId> root);
    Env close(Env env, const Renaming& renaming);

    Store& store_;
    Spelling& spelling_;
    Kernel& kernel_;
    std::unordered_map<TermId, Env> variables_;
    std::set<Renaming> renamings_;
    std::map<Key<TermId>, TermId> terms_;
    std::map<Key<SpeltTerm>, SpeltTerm> spelt_;
    std::map<Key<DerivationId>, DerivationId> derivations_;
};

} // namespace treeweigh
