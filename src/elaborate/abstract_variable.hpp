// Citing an open derivation under a T-Lam turns one of its free names into a bound variable.
#pragma once

#include "elaborate/proof_tree.hpp"

#include <map>
#include <tuple>
#include <unordered_map>

namespace treeweigh {

/// Remembers its results, so a chain of lemmas that cite each other is renamed once.
class Abstraction {
public:
    explicit Abstraction(Project& project)
        : store_(project.store), spelling_(project.spelling), kernel_(project.kernel) {}

    /// The free names and dangling indices of a term, as the keys of an environment.
    Env variables(TermId term);

    /// Makes `name` the variable with this index. The derivation is rebuilt by the kernel.
    void close(Premise& premise, Symbol name, std::uint32_t index);

private:
    template <class Id>
    using Key = std::tuple<Id, Symbol, std::uint32_t>;

    bool mentions(TermId term, Symbol name);
    TermId close(Key<TermId> root);
    SpeltTerm close(Key<SpeltTerm> root);
    DerivationId close(Key<DerivationId> root);
    Env close(Env env, Symbol name, std::uint32_t index);

    Store& store_;
    Spelling& spelling_;
    Kernel& kernel_;
    std::unordered_map<TermId, Env> variables_;
    std::map<Key<TermId>, TermId> terms_;
    std::map<Key<SpeltTerm>, SpeltTerm> spelt_;
    std::map<Key<DerivationId>, DerivationId> derivations_;
};

} // namespace treeweigh
