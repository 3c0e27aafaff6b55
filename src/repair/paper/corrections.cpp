#include "repair/paper/corrections.hpp"

#include "core/lists.hpp"
#include "paper/check/manuscript.hpp"
#include "problems/paper.hpp"
#include "problems/repair.hpp"
#include "problems/steps.hpp"

namespace treeweigh::repair {
namespace {

std::optional<induction::Formula> exact_weight(const Operand& operand) {
    if (const auto* weight = std::get_if<Weight>(&operand)) {
        return induction::Formula(*weight);
    }
    if (const auto* count = std::get_if<Count>(&operand)) {
        const auto small = count->small();
        return small && *small <= max_number
                   ? std::optional(induction::Formula(
                         induction::Polynomial(static_cast<std::int64_t>(*small))))
                   : std::nullopt;
    }
    if (const auto* count = std::get_if<Count>(&operand);
        count != nullptr && *count <= max_number) {
        return induction::Formula(
            induction::Polynomial(static_cast<std::int64_t>(count->small().value())));
    }
    const auto* bounds = std::get_if<induction::Bounds>(&operand);
    return bounds != nullptr && bounds->is_exact() ? std::optional(bounds->lower) : std::nullopt;
}

/// Also that of an environment with one entry.
const SpeltType* type_in(const Operand& operand) {
    const auto* value = std::get_if<Printable>(&operand);
    const auto* env = std::get_if<SpeltEnv>(value);
    return env != nullptr && env->entries.size() == 1 ? &env->entries[0].tree
                                                      : std::get_if<SpeltType>(value);
}

} // namespace

const latex::AuthorsNotation&
Corrections::notation(const std::shared_ptr<paper::Reading>& reading) {
    if (reading != reading_) {
        reading_ = reading;
        notation_.emplace(reading->document, reading->paper.value());
        find_targets();
    }
    return notation_.value();
}

void Corrections::find_targets() {
    const latex::Paper& paper = reading_->paper.value();
    const auto note = [&](Role role, latex::ExprId pointed, latex::ExprId replaced) {
        const Span where = paper[pointed].where;
        if (paper[replaced].written_out) {
            targets_[{role, reading_->document.source(where).name(), where.end}] = {
                where, paper[replaced].where};
        }
    };
    targets_.clear();
    for (const latex::PaperTree& tree : paper.trees) {
        for (const latex::PaperStep& step : tree.steps) {
            if (!step.judgment) {
                continue;
            }
            for (const auto& [variable, entry] : step.judgment->env) {
                note(Role::entry, variable, entry);
                note(Role::entry, entry, entry);
            }
            note(Role::type, step.judgment->type, step.judgment->type);
            if (const auto claim = step.judgment->claim) {
                note(Role::weight, *claim, *claim);
            }
            for (const latex::NamedClaim& claim : step.judgment->named) {
                note(Role::weight, claim.value, claim.value);
            }
        }
    }
}

void Corrections::add_to(Problem& problem, CheckFindings& found) {
    Corpus& corpus = *found.corpus;
    const Operand& needed = problem.operands[1];
    std::optional<std::string> text;
    Role role = Role::weight;
    if (problem.fault->code == fault::weight_differs.code) {
        // The paper's numbers may count something else.
        const bool is_doubtful = any_of(problem.hints, [](const Advice& advice) {
            return advice.hint == &hint::declare_system;
        });
        const auto weight = is_doubtful ? std::nullopt : exact_weight(needed);
        text = weight ? notation(found.reading).write(corpus, *weight) : std::nullopt;
    } else if (const SpeltType* type = type_in(needed);
               type != nullptr &&
               (problem.is(fault::type_differs) || problem.is(fault::env_differs))) {
        role = problem.is(fault::type_differs) ? Role::type : Role::entry;
        text = notation(found.reading).write(corpus.spelling, *type);
    }
    if (!text) {
        return;
    }
    const Span pointed = problem.where.value();
    const Source& source = corpus.file(pointed.file).source;
    const auto next = targets_.lower_bound({role, source.name(), pointed.end});
    if (next == targets_.end() || std::get<0>(next->first) != role ||
        std::get<1>(next->first) != source.name() || !next->second.pointed.holds(pointed)) {
        problem.hint(hint::paper_notation, {Quote{*text}});
        return;
    }
    Span where = next->second.replaced;
    if (!notation_.value().may_replace(source, where)) {
        problem.hint(hint::paper_notation, {Quote{*text}}).hint(hint::does_more_than_print);
        return;
    }
    where.file = pointed.file;
    problem.hint(hint::write_in_paper,
                 {Quote{notation_.value().padding.fitted(*text, source, where)}, where});
}

void Corrections::add_to(CheckFindings& found) {
    for (Problem& problem : found.problems) {
        // What one instance needs is not what the tree needs for all.
        if (found.reading && found.reading->paper && problem.where && !problem.instance &&
            problem.operands.size() > 1) {
            add_to(problem, found);
        }
    }
}

} // namespace treeweigh::repair
