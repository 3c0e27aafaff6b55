#include "prove/side_checks.hpp"

#include "induction/unsettled.hpp"
#include "prove/readings.hpp"
#include "syntax/symbolic.hpp"

#include <algorithm>

namespace treeweigh {
namespace {

constexpr std::size_t cheap_ration = 10'000;
constexpr int most_costly_samples = 2;

/// A leaf that is only dots may be left partly unknown. The first step below it that is known is
/// then the hypothesis.
void trust_leaves(const ProofTree& proof, std::vector<induction::Filling>& fillings) {
    using induction::Trust;
    for (auto index = static_cast<std::uint32_t>(proof.steps.size()); index-- > 0;) {
        const ProofStep& step = proof.steps[index];
        bool is_trusted = step.written->by == Justification::assumed && !step.cited;
        proof.each_premise(index, [&](std::uint32_t premise) {
            is_trusted = is_trusted || fillings[premise].trust == Trust::vague;
        });
        const auto known = proof.supposed.find(index);
        if (is_trusted && known != proof.supposed.end()) {
            fillings[index].trust = Trust::whole;
            fillings[index].env = known->second.env;
            fillings[index].type = known->second.type;
        } else if (is_trusted) {
            fillings[index].trust = Trust::vague;
        }
    }
}

} // namespace

std::optional<InstanceId> instance_for(Project& project, Families& families,
                                       const induction::Call& call, Span where) {
    std::vector<Argument> arguments;
    for (const induction::Value& value : call.arguments) {
        arguments.push_back(project.symbolic().argument(value));
    }
    return families.instantiate(families.numbered(call.family), arguments, where);
}

SideChecks::SideChecks(Families& owner, const ElaborationOptions& options)
    : project_(owner.project()), checking_{.on_behalf_of = &owner},
      elaborator_(project_,
                  {options.max_krivine_steps, options.fill_holes, false, false, &checking_}),
      reader_(project_, {options.max_krivine_steps, options.fill_holes, false, false, &reading_,
                         [this](const induction::Call& stuck) {
                             const TypeId type = project_.symbolic().opaques.type(stuck, false);
                             return unfolder_->shape(unfolder_->type(type, {}));
                         }}),
      theorems_([this](const induction::Call& call) {
          const Result result = instance(call, cheap_ration);
          return result.has_theorem ? result.derivation : std::nullopt;
      }) {}

SideChecks::Result SideChecks::instance(const induction::Call& call, std::size_t ration) {
    if (const auto known = results_.find(call); known != results_.end()) {
        return known->second;
    }
    Families& families = elaborator_.families();
    checking_.instances_left = ration;
    Result result{Verdict::wrong};
    if (const auto id = instance_for(project_, families, call, {})) {
        const Elaborated checked = elaborator_.elaborate(*id);
        result = {checked.awaits_proof ? Verdict::holds : verdict_of(checked.status),
                  checked.derivation, checked.theorem.has_value(),
                  checked.status == Status::incomplete};
    }
    return results_[call] = result;
}

std::optional<DerivationId> SideChecks::sample(const induction::Call& call) {
    const bool is_new = !results_.contains(call);
    if (is_new && too_costly_[call.family] >= most_costly_samples) {
        return std::nullopt;
    }
    const Result result = instance(call, cheap_ration);
    too_costly_[call.family] += is_new && result.verdict == Verdict::undecided ? 1 : 0;
    return result.derivation;
}

std::optional<TypeId> SideChecks::sample_type(const induction::Call& call) {
    checking_.instances_left = cheap_ration;
    std::optional<SpeltType> type;
    if (too_costly_[call.family] < most_costly_samples && !elaborator_.within_limits({}, [&] {
            Families& families = elaborator_.families();
            const auto id = instance_for(project_, families, call, {});
            if (id && !families[*id].is_opaque()) {
                const Site site{families[families[*id].family].file, id};
                type = elaborator_.evaluator().type(families[*id].clause->body, site);
            }
        })) {
        ++too_costly_[call.family];
    }
    return type ? std::optional(project_.spelling.meaning(*type)) : std::nullopt;
}

std::vector<induction::Filling> SideChecks::fillings() {
    const ProofTree& proof = reader_.proof_tree();
    const Spelling& spelling = project_.spelling;
    std::vector<induction::Filling> found;
    for (const ProofStep& step : proof.steps) {
        induction::Filling& filling = found.emplace_back();
        filling.term = spelling.meaning(step.term);
        if (step.written->uses(Rule::var)) {
            const TypeId written = spelling.meaning(step.type);
            filling.type = project_.store.types.has_blank(written) ? step.solved : written;
        }
        filling.inferred = step.inferred;
        if (step.written->by == Justification::assumed && step.cited) {
            filling.inferred = proof.cited[*step.cited].checked;
        }
        if (step.written->uses(Rule::lam) && found.size() < step.after) {
            filling.binder = proof.binders[proof.steps[found.size()].scope - 1].name;
        }
    }
    trust_leaves(proof, found);
    return found;
}

Attempt SideChecks::best_reading(induction::Unfolder& unfolder, const induction::Call& call,
                                 std::span<const Judgment> cited, const EachReading& each) {
    Symbolic& symbolic = project_.symbolic();
    std::vector<Outcome> outcomes(cited.size());
    std::vector<const Outcome*> given;
    for (std::size_t i = 0; i < cited.size(); ++i) {
        for (const EnvEntry& entry : project_.store.envs.entries(cited[i].env)) {
            symbolic.spell(entry.tree);
        }
        symbolic.spell(cited[i].type);
        outcomes[i].root.readings = {
            {cited[i].type == Types::blank ? std::nullopt : std::optional(cited[i].env),
             symbolic.spell(cited[i].term), cited[i].type}};
        given.push_back(&outcomes[i]);
    }
    Families& families = reader_.families();
    reading_.instances_left = cheap_ration;
    families.forget_provisional();
    unfolder_ = &unfolder;
    const auto id = instance_for(project_, families, call, {});
    require(id && families[*id].clause != nullptr, induction::Obstacle::clause);
    constexpr std::uint64_t most_attempts = 16;
    try {
        return search_names(project_, most_attempts, [&](const Picks& picks) {
            Attempt next = reader_.suppose(id.value(), given, picks);
            each(next, picks);
            return next;
        });
    } catch (const Stopped&) {
        throw induction::Unsettled(induction::Obstacle::size);
    } catch (const LimitReached&) {
        throw induction::Unsettled(induction::Obstacle::size);
    }
}

SideChecks::Reading SideChecks::read(induction::Unfolder& unfolder, const induction::Call& call,
                                     std::span<const Judgment> cited) {
    using induction::Obstacle;
    std::optional<Reading> found;
    std::optional<std::uint32_t> in_doubt;
    const Attempt best =
        best_reading(unfolder, call, cited, [&](const Attempt& next, const Picks& picks) {
            if (!found && next.outcome.awaits_proof) {
                found = {fillings(), next.outcome.steps};
                in_doubt = binder_in_doubt(project_.spelling, unfolder, reader_.proof_tree(),
                                           picks.empty());
            }
        });
    if (found && !in_doubt) {
        return std::move(*found);
    }
    induction::Unsettled unsettled(in_doubt ? Obstacle::names : Obstacle::step);
    unsettled.step = in_doubt;
    const auto error =
        std::find_if(best.problems.begin(), best.problems.end(), [](const Problem& problem) {
            return problem.fault->severity == Severity::error;
        });
    // The last step that starts before the error is the innermost that holds it.
    for (std::uint32_t index = 0; index < best.outcome.steps.size(); ++index) {
        if (!in_doubt && error != best.problems.end() && error->where &&
            best.outcome.steps[index].where.offset <= error->where->offset) {
            unsettled.step = index;
        }
    }
    throw induction::Unsettled(unsettled);
}

std::vector<Problem> SideChecks::holes(induction::Unfolder& unfolder, const induction::Call& call,
                                       std::span<const Judgment> cited) {
    std::vector<Problem> found =
        best_reading(unfolder, call, cited, [](const Attempt&, const Picks&) {}).problems;
    // Beside a step that fails, what a hole seems to need may be wrong too.
    std::erase_if(found,
                  [](const Problem& said) { return said.fault->severity != Severity::error; });
    const bool only_holes = all_of(found, [](const Problem& said) { return said.is(fault::hole); });
    return only_holes ? found : std::vector<Problem>();
}

} // namespace treeweigh
