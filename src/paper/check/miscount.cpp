#include "paper/check/miscount.hpp"

#include "problems/paper.hpp"

namespace treeweigh::paper {

Problem miscount_problem(const latex::Paper& paper, const latex::PaperTree& tree) {
    using latex::Form;
    const latex::Miscount miscount = tree.miscount.value_or(latex::Miscount{});
    Problem problem(miscount.is_certain ? fault::malformed_tree : fault::tree_passed_over,
                    miscount.where, {miscount.what});
    for (const latex::PaperStep& step : tree.steps) {
        if (!step.judgment || step.follows != latex::Follows::by_rule || step.cites() ||
            tree.judgments_above(step) < step.premises.size()) {
            continue;
        }
        const latex::Expr& type = paper[step.judgment->type];
        const Form term = paper[step.judgment->term].form;
        std::size_t needed = step.premises.size();
        if (type.form == Form::tree) {
            needed = type.parts.size();
        } else if (type.form != Form::name && term == Form::app) {
            needed = 2;
        } else if (type.form != Form::name && term == Form::lam) {
            needed = type.form == Form::arrow ? 1 : 0;
        }
        if (needed != step.premises.size()) {
            problem.where = latex::without_chain(step.judgment->where);
            problem.hint(hint::premises_needed, {Count(needed)});
            break;
        }
    }
    return problem;
}

} // namespace treeweigh::paper
