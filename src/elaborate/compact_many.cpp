#include "elaborate/compact_many.hpp"

#include "kernel/compact.hpp"
#include "problems/brackets.hpp"
#include "syntax/symbolic.hpp"

#include <algorithm>
#include <numeric>

namespace treeweigh {
namespace {

using induction::Polynomial;

/// Only such a step may be repeated no time at all.
bool has_lone_premise(const std::vector<bool>& spliced) {
    return spliced.size() == 1 && !spliced[0];
}

Judgment repeated(Project& project, Judgment inner, const Polynomial& times, bool& env_known) {
    Store& store = project.store;
    induction::Opaques& opaques = project.symbolic().opaques;
    const bool is_plain = times.integer().has_value();
    const auto has_blank = [&](const EnvEntry& entry) { return store.types.has_blank(entry.tree); };
    if (!is_plain && any_of(store.envs.entries(inner.env), has_blank)) {
        env_known = false;
        inner.env = Env{};
    }
    const Judgment outer{opaques.bracketed(inner.env, times), inner.term,
                         is_plain || !store.types.has_blank(inner.type)
                             ? opaques.nested(inner.type, times)
                             : Types::blank};
    project.symbolic().spell(outer.type);
    for (const EnvEntry& entry : store.envs.entries(outer.env)) {
        project.symbolic().spell(entry.tree);
    }
    return outer;
}

} // namespace

void read_compact_steps(Evaluator& evaluator, ProofTree& proof) {
    proof.repeats.clear();
    for (ProofStep& step : proof.steps) {
        if (!step.written->uses(Rule::many)) {
            continue;
        }
        proof.each_premise(proof.index_of(step), [&](std::uint32_t premise) {
            step.is_compact = step.is_compact || proof.steps[premise].written->is_spliced;
        });
        if (step.written->repeats().empty()) {
            continue;
        }
        step.is_compact = true;
        const auto times =
            evaluator.natural(step.written->repeats(), {proof.syntax->file, proof.instance});
        if (!times) {
            step.unread = true;
            proof.fail(Status::invalid);
            continue;
        }
        proof.repeats.emplace(step.written, *times);
        const auto* plain = std::get_if<std::uint64_t>(&*times);
        proof.has_unknowns = proof.has_unknowns || plain == nullptr;
        // The steps may all be there already, and still take their time.
        for (std::uint64_t left = plain != nullptr ? *plain : 0; left > 0; --left) {
            evaluator.values().project().store.budget.spend();
        }
    }
}

std::vector<bool> spliced_premises(const ProofTree& proof, const ProofStep& step) {
    std::vector<bool> spliced;
    proof.each_premise(proof.index_of(step), [&](std::uint32_t premise) {
        spliced.push_back(proof.steps[premise].written->is_spliced);
    });
    return spliced;
}

Polynomial repeats_of(Project& project, const ProofTree& proof, const ProofStep& step) {
    return std::get<induction::Formula>(project.symbolic().meaning(proof.repeats_of(step))).line();
}

std::variant<DerivationId, Refusal> derive_compact(Kernel& kernel, std::uint64_t repeats,
                                                   const std::vector<bool>& spliced,
                                                   std::span<const DerivationId> premises) {
    if (repeats == 0 && !has_lone_premise(spliced)) {
        return Refusal{Breach::premise_count};
    }
    std::vector<DerivationId> opened;
    for (std::uint32_t number = 0; number < premises.size(); ++number) {
        const DerivationId premise = premises[number];
        if (!spliced[number]) {
            opened.push_back(premise);
        } else if (kernel.store().types.is_tree(kernel.conclusion(premise).type)) {
            for (const DerivationId part : kernel.premises(premise)) {
                kernel.store().budget.spend_quarter(); // n splices can copy n² premises
                opened.push_back(part);
            }
        } else {
            return Refusal{Breach::not_a_tree, number};
        }
    }
    for (std::uint64_t left = repeats; left > 0; --left) {
        const auto made =
            kernel.derive({Rule::many, {}, {}, kernel.system(premises.front())}, opened);
        if (const auto* refusal = std::get_if<Refusal>(&made)) {
            return Refusal{refusal->breach};
        }
        opened = {std::get<DerivationId>(made)};
    }
    return opened.front();
}

std::variant<Judgment, Refusal> conclude_compact(Project& project, const ProofTree& proof,
                                                 const ProofStep& step, RuleUse use,
                                                 std::span<const Judgment> premises,
                                                 bool& env_known) {
    Store& store = project.store;
    if (!step.written->repeats().empty() && !proof.repeats.contains(step.written)) {
        env_known = false; // the k has an error of its own
        return Judgment{Env{}, premises.front().term, Types::blank};
    }
    const std::vector<bool> spliced = spliced_premises(proof, step);
    const Polynomial repeats = repeats_of(project, proof, step);
    if (!(repeats - 1).never_negative()) {
        if (!has_lone_premise(spliced)) {
            return Refusal{Breach::premise_count};
        }
        return repeated(project, premises.front(), repeats, env_known);
    }
    std::vector<Judgment> opened;
    bool type_known = true;
    for (std::uint32_t number = 0; number < premises.size(); ++number) {
        Judgment premise = premises[number];
        if (!spliced[number]) {
            opened.push_back(premise);
            continue;
        }
        if (Types::is_blank(premise.type)) {
            type_known = env_known = false;
            premise.type = store.types.bracket(Types::blank);
        } else if (!store.types.is_tree(premise.type)) {
            return Refusal{Breach::not_a_tree, number};
        }
        if (!splice_into(store, premise, use.system, opened)) {
            env_known = false;
            splice_into(store, {Env{}, premise.term, premise.type}, use.system, opened);
        }
    }
    const auto outcome = conclude(store, use, opened);
    if (const auto* refusal = std::get_if<Refusal>(&outcome)) {
        return Refusal{refusal->breach};
    }
    Judgment inner = std::get<Judgment>(outcome);
    inner.type = type_known ? inner.type : Types::blank_tree;
    return repeated(project, inner, repeats - 1, env_known);
}

Problem explain_compact(Project& project, const ProofTree& proof, const ProofStep& step,
                        Refusal refusal, SpeltType type) {
    if (refusal.breach == Breach::not_a_tree) {
        const ProofStep& premise =
            proof.steps[proof.premise(proof.index_of(step), refusal.premise)];
        return Problem(fault::spliced_premise_not_a_tree, proof.head(premise), {Printable(type)})
            .hint(hint::drop_the_dots);
    }
    const Polynomial repeats = repeats_of(project, proof, step);
    if ((repeats - 1).never_negative()) {
        return {fault::only_empty_splices, proof.reason(step)};
    }
    return {fault::no_step_left, proof.reason(step), {project.symbolic().exponent_text(repeats)}};
}

std::optional<std::vector<Range>>
share_items(const Types& types, std::span<const WrittenPremise> premises, std::size_t total) {
    const auto is_spliced = [](const WrittenPremise& one) { return one.is_spliced; };
    const bool one_splice = std::count_if(premises.begin(), premises.end(), is_spliced) == 1;
    std::vector<std::size_t> widths;
    std::vector<std::size_t> open; // the premises that take what is left
    for (const WrittenPremise& premise : premises) {
        const bool is_open = premise.is_spliced && (one_splice || Types::is_blank(premise.type) ||
                                                    !types.is_tree(premise.type));
        if (is_open) {
            open.push_back(widths.size());
        }
        widths.push_back(is_open ? 0 : premise.is_spliced ? types.items(premise.type).size() : 1);
    }
    const std::size_t known = std::accumulate(widths.begin(), widths.end(), std::size_t{0});
    if (open.size() > 1 || known > total || (open.empty() && known < total)) {
        return std::nullopt;
    }
    if (!open.empty()) {
        widths[open.front()] = total - known;
    }
    std::vector<Range> shares;
    for (const std::size_t width : widths) {
        const std::uint32_t begin = shares.empty() ? 0 : shares.back().end;
        shares.push_back({begin, begin + static_cast<std::uint32_t>(width)});
    }
    return shares;
}

std::optional<std::vector<DerivationId>>
share_derivation(Kernel& kernel, DerivationId whole, std::uint64_t repeats,
                 std::span<const WrittenPremise> premises) {
    if (repeats == 0) {
        return premises.size() == 1 ? std::optional(std::vector{whole}) : std::nullopt;
    }
    const auto inner = innermost_many(kernel, whole, repeats);
    if (!inner) {
        return std::nullopt;
    }
    const std::vector all(kernel.premises(*inner).begin(), kernel.premises(*inner).end());
    const auto shares = share_items(kernel.store().types, premises, all.size());
    if (!shares) {
        return std::nullopt;
    }
    std::vector<DerivationId> parts;
    for (std::size_t number = 0; number < premises.size(); ++number) {
        const auto own = std::span(all).subspan((*shares)[number].begin, (*shares)[number].size());
        const RuleUse use{own.empty() ? Rule::none : Rule::many,
                          kernel.conclusion(whole).term,
                          {},
                          kernel.system(whole)};
        parts.push_back(premises[number].is_spliced
                            ? std::get<DerivationId>(kernel.derive(use, own))
                            : own.front());
    }
    return parts;
}

std::optional<std::vector<DerivationId>> share_derivation(Kernel& kernel, const ProofTree& proof,
                                                          const ProofStep& step,
                                                          DerivationId whole) {
    std::vector<WrittenPremise> premises;
    proof.each_premise(proof.index_of(step), [&](std::uint32_t index) {
        const ProofStep& premise = proof.steps[index];
        premises.push_back(
            {premise.written->is_spliced,
             premise.cited ? proof.cited[*premise.cited].readings.front().type : premise.solved});
    });
    const Argument repeats = proof.repeats_of(step);
    const auto* times = std::get_if<std::uint64_t>(&repeats);
    return times != nullptr ? share_derivation(kernel, whole, *times, premises) : std::nullopt;
}

} // namespace treeweigh
