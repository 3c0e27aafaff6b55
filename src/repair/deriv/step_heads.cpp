#include "repair/deriv/step_heads.hpp"

#include "syntax/symbolic.hpp"

#include <algorithm>
#include <set>

namespace treeweigh::repair {

SpeltJudgment spell_conclusion(Project& project, DerivationId derivation, SpeltTerm about) {
    Spelling& spelling = project.spelling;
    const Store& store = project.store;
    const Judgment judgment = project.kernel.conclusion(derivation);
    SpeltJudgment spelt{{}, about, spelling.plain(judgment.type)};
    using Part = std::pair<SpeltTerm, std::uint32_t>; // under this many binders of the term
    std::set<Part> seen;
    std::set<Symbol> listed;
    std::vector<Part> rest{{about, 0}};
    while (!rest.empty() && listed.size() < store.envs.size(judgment.env)) {
        const Part part = rest.back();
        rest.pop_back();
        const SpeltTerm term = spelling.unfold(part.first);
        const TermId meaning = spelling.meaning(term);
        if ((store.terms.reach(meaning) <= part.second && !store.terms.has_free(meaning)) ||
            !seen.insert(part).second) {
            continue;
        }
        if (store.terms.kind(meaning) == TermKind::lam) {
            rest.emplace_back(spelling.body(term), part.second + 1);
        } else if (store.terms.kind(meaning) == TermKind::app) {
            rest.emplace_back(spelling.argument(term), part.second);
            rest.emplace_back(spelling.function(term), part.second);
        } else if (store.terms.is_variable(meaning)) {
            Variable variable = store.terms.variable(meaning);
            variable.number -= variable.bound ? part.second : 0;
            const TypeId tree = store.envs.lookup(judgment.env, variable);
            if (tree != Types::empty && listed.insert(spelling.name(term)).second) {
                spelt.env.entries.push_back({spelling.name(term), spelling.plain(tree)});
            }
        }
    }
    return spelt;
}

void Heads::correct_env(const WrittenStep& step, const SpeltEnv& wanted, std::vector<Edit>& edits) {
    const SurfaceTree& tree = written_.tree();
    if (tree.has_blank_env(step)) {
        return;
    }
    const std::vector<Range> entries = tree.entries(step);
    SpeltEnv missing = wanted;
    std::set<Symbol> listed;
    std::optional<std::uint32_t> kept_end;
    std::vector<Edit> own;
    for (std::size_t index = 0; index < entries.size(); ++index) {
        const Range type{entries[index].begin, entries[index].end - 1};
        const Symbol name = written_.entry_name(entries[index]);
        const Span whole = tree.span(entries[index]);
        const auto needed = std::find_if(missing.entries.begin(), missing.entries.end(),
                                         [&](const SpeltEntry& e) { return e.name == name; });
        const auto meant = written_.evaluate_type(type);
        const bool is_first = listed.insert(name).second;
        if (needed != missing.entries.end()) {
            const TypeId right = written_.project.spelling.meaning(needed->tree);
            style_.correct(type, right, own);
            missing.entries.erase(needed);
            kept_end = whole.end;
        } else if (is_first && (meant == Types::empty || meant == Types::blank)) {
            kept_end = whole.end;
        } else if (kept_end) { // it goes with the comma before it, or else with the one after
            own.push_back(Edit::replacing(tree.span(entries[index - 1]).end, whole.end, ""));
        } else if (index + 1 < entries.size()) {
            own.push_back(Edit::replacing(whole.offset, tree.span(entries[index + 1]).offset, ""));
        }
    }
    const std::string added = style_.env(missing);
    if (kept_end) {
        edits.insert(edits.end(), own.begin(), own.end());
        if (const std::uint32_t end = tree.span(entries.back()).end; !added.empty()) {
            edits.push_back(Edit::replacing(end, end, style_.between_entries() + added));
        }
    } else if (!added.empty() || !entries.empty()) {
        edits.push_back(Edit::replacing(step.offset, step.turnstile_offset,
                                        added + (added.empty() ? "" : " ")));
    }
}

std::string Heads::reason(const MendedStep& mended) const {
    return mended.reason == Reason::automatic
               ? "auto"
               : style_.rule(written_.project.kernel.rule(mended.target));
}

std::vector<Edit> Heads::corrections(const MendedStep& mended) {
    const Kernel& kernel = written_.project.kernel;
    const SurfaceTree& tree = written_.tree();
    const std::uint32_t index = mended.step.value();
    const WrittenStep& step = written_[index];
    std::vector<Edit> edits;
    if (step.has_judgment()) {
        // Where the term is left out, only the environment knows what the variables are called.
        const bool is_checked = written_.record(index).derivation == mended.target;
        if (written_.writes_term(index) || !is_checked) {
            correct_env(step, spell_conclusion(written_.project, mended.target, mended.term).env,
                        edits);
        }
        for (const WrittenClaim& claim : tree.claims(step)) {
            if (claim_holds(written_, claim, mended.target) &&
                (!cautious_ || claims_.holds_elsewhere(index, claim))) {
                continue;
            }
            const auto right = claim.quantity != Quantity::space || nests(tree.system.types)
                                   ? claims_.text(index, claim, mended.target)
                                   : std::nullopt;
            if (!right) {
                throw Unmendable();
            }
            edits.push_back(Edit::replacing(tree.span(claim.value), *right));
        }
        if (written_.writes_term(index) && !written_.is_about(index, mended.term)) {
            const bool is_general = written_.mentions_parameter(step.term());
            edits.push_back(Edit::replacing(tree.span(step.term()),
                                            is_general ? "_" : style_.term(mended.term)));
        }
        style_.correct(step.type(), kernel.conclusion(mended.target).type, edits);
    }
    if (mended.repeats) {
        if (!step.repeats().empty() &&
            written_.record(index).repeats != Argument(*mended.repeats)) {
            edits.push_back(
                Edit::replacing(tree.span(step.repeats()), std::to_string(*mended.repeats)));
        }
    } else if (mended.reason == Reason::automatic ||
               (mended.reason == Reason::rule &&
                (!step.uses(kernel.rule(mended.target)) || !step.repeats().empty()))) {
        edits.push_back(Edit::replacing(tree.justification(step), reason(mended)));
    }
    return edits;
}

std::string Heads::fresh(const MendedStep& mended, Manner manner) {
    if (!manner.judgment) {
        return "by " + reason(mended);
    }
    Project& project = written_.project;
    SpeltJudgment spelt = spell_conclusion(project, mended.target, mended.term);
    if (!manner.term) {
        spelt = {{{}, false}, Spelling::blank_term, spelt.type};
    }
    std::string text = style_.judgment(spelt);
    if (const auto bare = written_.tree().system.bare; manner.weight && bare) {
        std::optional<std::string> exact = project.kernel.weight(mended.target).text();
        if (*bare != Quantity::space) {
            exact = project.symbolic().scales.counts().of(mended.target)[*bare].decimal();
        } else if (project.kernel.has_atoms(mended.target)) {
            exact = project.symbolic().exact_text(mended.target);
        }
        text.insert(text.find(style_.turnstile()) + style_.turnstile().size(),
                    exact ? "{" + *exact + "}" : "");
    }
    return text + " by " + reason(mended);
}

} // namespace treeweigh::repair
