#include "elaborate/spell_step.hpp"

#include "elaborate/blanks.hpp"

#include <string>
#include <unordered_set>

namespace treeweigh {

/// Innermost first. A binder that no judgment names has its own name, unless another hides that.
std::vector<Symbol> StepSpeller::binder_names(const ProofStep& step) {
    std::vector<const Binder*> binders;
    std::unordered_set<Symbol> taken;
    for (std::uint32_t at = step.scope; at != 0; at = proof_.binders[at - 1].outer) {
        if (const auto name = binders.emplace_back(&proof_.binders[at - 1])->name) {
            taken.insert(*name);
        }
    }
    Symbols& symbols = spelling_.store().symbols;
    std::vector<Symbol> names;
    for (const Binder* binder : binders) {
        Symbol name = binder->best_name() == Symbol{} ? symbols.intern("x") : binder->best_name();
        const std::string primed = binder->name ? "" : std::string(symbols.text(name)) + "'";
        for (std::size_t tries = 1; !binder->name && !taken.insert(name).second;
             tries += names.size() + 1) {
            name = symbols.intern(tries == 1 ? primed : primed + std::to_string(tries));
        }
        names.push_back(name);
        taken.insert(name);
    }
    return names;
}

Symbol StepSpeller::name_of(const ProofStep& step, Variable variable) {
    if (!variable.bound) {
        return Symbol{variable.number};
    }
    return variable.number < step.depth ? binder_names(step)[variable.number] : Symbol{};
}

// Filling blanks puts together pieces that call one variable by several names.
SpeltTerm StepSpeller::shown(const ProofStep& step, SpeltTerm term) {
    const std::uint32_t reach = spelling_.store().terms.reach(spelling_.meaning(term));
    if (term == step.written_term || reach > step.depth) {
        return term;
    }
    const std::vector<Symbol> names = reach == 0 ? std::vector<Symbol>() : binder_names(step);
    Scope scope{};
    for (std::uint32_t index = reach; index-- > 0;) {
        scope = scopes_.enter(scope, names[index]);
    }
    return scopes_.respell(term, scope);
}

SpeltJudgment StepSpeller::spell_at(const ProofStep& step, const Reading& reading) {
    SpeltJudgment judgment = spell(step, reading);
    judgment.term = shown(step, judgment.term);
    return judgment;
}

SpeltType StepSpeller::type_of(const ProofStep& step, TypeId type) {
    const SpeltType written = fill(spelling_, step.type, type);
    return spelling_.meaning(written) == type ? written : spelling_.plain(type);
}

SpeltEnv StepSpeller::spell(const ProofStep& step, std::span<const EnvEntry> entries) {
    SpeltEnv env;
    const std::vector<Symbol> names = entries.empty() ? std::vector<Symbol>() : binder_names(step);
    for (const auto& [variable, tree] : entries) {
        if (tree != Types::empty && (!variable.bound || variable.number < names.size())) {
            env.entries.push_back(
                {variable.bound ? names[variable.number] : Symbol{variable.number},
                 spelling_.plain(tree)});
        }
    }
    return env;
}

SpeltJudgment StepSpeller::spell(const ProofStep& step, const Reading& reading) {
    SpeltJudgment judgment{
        {{}, step.entries || reading.env}, reading.term, type_of(step, reading.type)};
    for (const ProofEntry& entry : proof_.env(step)) {
        const TypeId tree = reading.env
                                ? spelling_.store().envs.lookup(*reading.env, entry.variable)
                                : Types::blank_tree;
        const SpeltType filled = fill(spelling_, entry.spelt.tree, tree);
        if (spelling_.meaning(filled) != Types::empty) {
            judgment.env.entries.push_back({entry.spelt.name, filled});
        }
    }
    if (!step.entries && reading.env) {
        // No one reads more than this of it, and a chain of lemmas would pay for each in full.
        constexpr std::size_t most_entries = 1000;
        const Envs& envs = spelling_.store().envs;
        judgment.env = envs.size(*reading.env) > most_entries
                           ? SpeltEnv{{}, false}
                           : spell(step, envs.entries(*reading.env));
    }
    return judgment;
}

} // namespace treeweigh
