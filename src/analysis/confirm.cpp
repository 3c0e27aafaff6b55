#include "analysis/confirm.hpp"

#include <stdexcept>

namespace treeweigh {

Confirmation confirm(const Kernel& kernel, DerivationId runnable, std::uint64_t max_steps,
                     const Runner& runner) {
    if (!kernel.is_runnable(runnable)) {
        throw std::logic_error("only a closed term of type ⋆ has a run");
    }
    const Terms& terms = kernel.store().terms;
    const TermId term = kernel.conclusion(runnable).term;
    Confirmation result;
    result.needed_transitions = kernel.states(runnable) - 1;
    const auto needed = result.needed_transitions.small();
    if (!needed || *needed > max_steps) {
        result.limit.emplace(Limit::iam_steps, max_steps);
    } else if (terms.kept_size(term).value_or(UINT64_MAX) > max_term_size) {
        result.limit.emplace(Limit::term_size, max_term_size);
    } else {
        const IamRun run = runner(Code(terms, term), *needed);
        result.run = run;
        const bool agrees =
            run.finished && run.transitions == *needed && run.space == kernel.weight(runnable);
        result.status_ = agrees ? Status::verified : Status::mismatch;
    }
    return result;
}

} // namespace treeweigh
