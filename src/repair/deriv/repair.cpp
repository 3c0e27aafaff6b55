#include "repair/deriv/repair.hpp"

#include "repair/deriv/mended_text.hpp"
#include "repair/deriv/target.hpp"

#include <tuple>

namespace treeweigh::repair {
namespace {

/// What a mend of the whole would put at this step, or else what the step's own judgment fixes.
MendedStep mended_at(Written& written, Synthesis& synthesis, std::uint32_t step) {
    try {
        MendedStep whole = mended_steps(written, synthesis, written.root(),
                                        find_target(written, synthesis, {}), false);
        for (std::vector<MendedStep*> rest{&whole}; !rest.empty();) {
            MendedStep* next = rest.back();
            rest.pop_back();
            if (next->step == step) {
                return std::move(*next);
            }
            for (MendedStep& premise : next->premises) {
                rest.push_back(&premise);
            }
        }
    } catch (const Unmendable&) {
        // Some other step is in the way.
    }
    const SpeltJudgment& need = written.record(step).judgment;
    return mended_steps(written, synthesis, step,
                        synthesis.of(need.env, need.term, written.type(step)), false);
}

/// What the rule for a judgment asks of its premises, with blanks for all that it leaves open.
std::pair<Rule, std::vector<SpeltJudgment>> premises_by_shape(Spelling& spelling,
                                                              const SpeltJudgment& judgment) {
    const Types& types = spelling.store().types;
    const TypeId type = spelling.meaning(judgment.type);
    const SpeltTerm term = spelling.unfold(judgment.term);
    const auto about = [&](SpeltTerm part, SpeltType its) {
        return SpeltJudgment{
            {{}, spelling.store().terms.is_closed(spelling.meaning(part))}, part, its};
    };
    if (types.is_tree(type) && type != Types::blank_tree) {
        std::vector<SpeltJudgment> premises;
        for (const SpeltType item : spelling.parts(judgment.type)) {
            premises.push_back(about(judgment.term, item));
        }
        return {premises.empty() ? Rule::none : Rule::many, premises};
    }
    const TermKind kind = spelling.store().terms.kind(spelling.meaning(term));
    if (kind == TermKind::lam && types.kind(type) == TypeKind::arrow) {
        const auto [source, target] = spelling.halves(judgment.type);
        SpeltJudgment body{judgment.env, spelling.body(term), target};
        if (spelling.meaning(source) != Types::empty) {
            body.env.entries.push_back({spelling.name(term), source});
        }
        return {Rule::lam, {body}};
    }
    if (kind != TermKind::app || type == Types::blank_tree) {
        throw Unmendable();
    }
    const SpeltType some_tree = spelling.plain(Types::blank_tree);
    return {Rule::app,
            {about(spelling.function(term), spelling.arrow(some_tree, judgment.type)),
             about(spelling.argument(term), some_tree)}};
}

Edit mend_instance(Written& written, Synthesis& synthesis, Attempt attempt, bool conclusions) {
    const DerivationId target =
        find_target(written, synthesis, {conclusions, attempt == Attempt::cautious});
    const bool afresh = attempt == Attempt::last_resort;
    if (afresh && !written.project.kernel.is_runnable(target)) {
        throw Unmendable();
    }
    return write_mended(written, mended_steps(written, synthesis, written.root(), target, afresh),
                        written.root(), attempt != Attempt::faithful);
}

} // namespace

Edit mend(Written& written, Synthesis& synthesis, Attempt attempt, bool conclusions) {
    if (attempt == Attempt::last_resort && written.is_general()) {
        Written later = written.later();
        return mend_instance(later, synthesis, Attempt::faithful, conclusions);
    }
    return mend_instance(written, synthesis, attempt, conclusions);
}

Edit fill_hole(Written& written, Synthesis& synthesis, std::uint32_t step) {
    return write_mended(written, mended_at(written, synthesis, step), step, false);
}

Edit write_premises(Written& written, Synthesis& synthesis, std::uint32_t step) {
    Project& project = written.project;
    Rule rule{};
    std::vector<SpeltJudgment> premises;
    try {
        const MendedStep mended = mended_at(written, synthesis, step);
        rule = project.kernel.rule(mended.target);
        for (const DerivationId premise : project.kernel.premises(mended.target)) {
            const auto number = static_cast<std::uint32_t>(premises.size());
            premises.push_back(spell_conclusion(
                project, premise, premise_term(project.spelling, rule, mended.term, number)));
        }
    } catch (const Unmendable&) {
        std::tie(rule, premises) =
            premises_by_shape(project.spelling, written.record(step).judgment);
    }
    if (premises.empty()) {
        throw Unmendable();
    }
    return lay_out_holes(written, step, rule, premises);
}

std::vector<Edit> write_weights(Written& written) {
    RightClaims claims(written);
    std::vector<Edit> edits;
    for (std::uint32_t step = written.root(); step < written.steps().end; ++step) {
        const auto derivation = written.record(step).derivation;
        const auto bare = written.tree().system.bare;
        if (!written[step].has_judgment() || written[step].claim_at != written[step].term_at ||
            !derivation || !bare) {
            continue;
        }
        if (const auto claim = claims.text(step, {*bare, Relation::exactly, {}}, *derivation)) {
            const std::uint32_t at = written.tree().turnstile(written[step]).end;
            edits.push_back(Edit::replacing(at, at, "{" + *claim + "}"));
        }
    }
    return edits;
}

} // namespace treeweigh::repair
