#include "analysis/confirm.hpp"

#include "analysis/infer.hpp"

#include <stdexcept>

namespace treeweigh {

Confirmation confirm(const Kernel& kernel, DerivationId runnable, std::uint64_t max_steps,
                     const Runner& runner) {
    if (!kernel.is_runnable(runnable) || !nests(kernel.system(runnable))) {
        throw std::logic_error("only a closed term of type ⋆ has a run");
    }
    const Terms& terms = kernel.store().terms;
    const TermId term = kernel.conclusion(runnable).term;
    Confirmation result;
    result.tree = runnable;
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

Confirmation confirm_flat(Kernel& kernel, DerivationId runnable, RuleCounts& counts,
                          std::uint64_t max_krivine_steps, std::uint64_t max_steps,
                          const Runner& runner) {
    const TimeCounts counted = counts.of(runnable);
    Confirmation result;
    result.needed_transitions = counted.transitions;
    if (counted.krivine > max_krivine_steps) {
        result.limit.emplace(Limit::krivine_steps, max_krivine_steps);
        return result;
    }
    const auto trace = trace_krivine(kernel.store().terms, kernel.conclusion(runnable).term,
                                     counted.krivine.small().value());
    if (trace && counted.krivine == trace->steps.size() && counted.beta == trace->closures) {
        if (const DerivationId tree = infer(kernel, *trace); counts.of(tree) == counted) {
            return confirm(kernel, tree, max_steps, runner);
        }
    }
    result.status_ = Status::mismatch;
    return result;
}

} // namespace treeweigh
