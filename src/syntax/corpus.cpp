#include "syntax/corpus.hpp"

#include "syntax/symbolic.hpp"

#include <utility>

namespace treeweigh {

Symbolic& Corpus::symbolic() {
    if (!symbolic_) {
        symbolic_ = std::make_shared<Symbolic>(spelling, kernel);
    }
    return *symbolic_;
}

void Corpus::set_tree(SurfaceTree tree) {
    // What is written out is bounded by the size of the file, and is not the budget's concern.
    store.budget.allow(4 * std::uint64_t{tree.size()} + 16 * tree.steps.size() +
                       tree.clauses.size());
    for (const Pattern& pattern : tree.patterns) {
        if (pattern.name) {
            store.symbols.add_parameter(*pattern.name);
        }
    }
    files_[raw(tree.file)].syntax = std::move(tree);
}

} // namespace treeweigh
