// Equations `outer = [inner]^k` with an unknown k, which unification cannot take apart. Each waits
// until one of its sides is known in full.
#pragma once

#include "elaborate/unifier.hpp"
#include "induction/polynomial.hpp"
#include "syntax/corpus.hpp"

#include <optional>
#include <utility>
#include <vector>

namespace treeweigh {

class Nestings {
public:
    Nestings(Corpus& corpus, Unifier& unifier) : corpus_(corpus), unifier_(unifier) {}

    Sketch of_type(Sketch inner, const induction::Polynomial& times);

    /// For the items of an entry, which stays empty if it is.
    std::vector<Sketch> of_entry(std::vector<Sketch> items, const induction::Polynomial& times);

    /// Settles the unifier too.
    void settle();

private:
    struct Nesting {
        Sketch outer;
        Sketch inner;
        induction::Polynomial times;
        bool is_entry;
    };

    /// What the one side is, if the other is known.
    std::optional<std::pair<Sketch, TypeId>> solve(const Nesting& nesting);

    Corpus& corpus_;
    Unifier& unifier_;
    std::vector<Nesting> waiting_;
};

} // namespace treeweigh
