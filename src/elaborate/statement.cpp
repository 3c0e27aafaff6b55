#include "elaborate/statement.hpp"

#include <vector>

namespace treeweigh {

std::optional<Theorem> certify(Project& project, const ProofTree& proof,
                               const SpeltJudgment& conclusion, DerivationId root) {
    const Spelling& spelling = project.spelling;
    std::vector<EnvEntry> entries;
    entries.reserve(proof.entries.size());
    for (const ProofEntry& entry : proof.entries) {
        entries.push_back({entry.variable, spelling.meaning(entry.spelt.tree)});
    }
    std::vector<StatedStep> steps;
    steps.reserve(proof.steps.size());
    for (std::uint32_t index = 0; index < proof.steps.size(); ++index) {
        const ProofStep& step = proof.steps[index];
        if (step.unread || (step.written->by != Justification::rule && !step.cited)) {
            return std::nullopt;
        }
        StatedStep& stated = steps.emplace_back();
        if (step.written->by == Justification::rule) {
            stated.rule = step.written->rule;
        }
        if (step.entries) {
            stated.env = std::span(entries).subspan(step.entries->begin, step.entries->size());
        }
        stated.premises = proof.premise_count(index);
        stated.term = spelling.meaning(step.written_term);
        stated.type = spelling.meaning(step.type);
        stated.claim = step.claim;
    }
    // An environment that is too long to print is shown as `_`, which says nothing.
    Env env = conclusion.env.known ? Env{} : project.kernel.conclusion(root).env;
    for (const auto& [name, tree] : conclusion.env.entries) {
        env = project.store.envs.join(
            env, project.store.envs.single(Variable::with_name(name), spelling.meaning(tree)));
    }
    const Statement statement{
        {env, spelling.meaning(conclusion.term), spelling.meaning(conclusion.type)},
        proof.steps.front().claim};
    return Theorem::certify(project.kernel, statement, steps, root);
}

} // namespace treeweigh
