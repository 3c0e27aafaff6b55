#include "elaborate/check_tree.hpp"

#include "core/lists.hpp"
#include "elaborate/blanks.hpp"
#include "elaborate/check_step.hpp"
#include "elaborate/claims.hpp"
#include "elaborate/explain.hpp"
#include "elaborate/infer_types.hpp"

namespace treeweigh {
namespace {

constexpr std::size_t most_readings = 4;

class TreeChecker {
public:
    TreeChecker(Project& project, AutoFill& auto_fill, ProofTree& proof)
        : project_(project), store_(project.store), spelling_(project.spelling),
          auto_fill_(auto_fill), proof_(proof), checker_(project, proof),
          speller_(project.spelling, proof), explainer_(project, proof, speller_) {}

    Outcome run() {
        for (auto index = static_cast<std::uint32_t>(proof_.steps.size()); index-- > 0;) {
            const std::size_t count = proof_.premise_count(index);
            std::reverse(stack_.end() - static_cast<std::ptrdiff_t>(count), stack_.end());
            Premise made = step(index, std::span(stack_).last(count));
            stack_.resize(stack_.size() - count);
            if (proof_.records_steps || proof_.has_hypotheses) {
                record(index, made);
            }
            stack_.push_back(std::move(made));
        }
        explain_gaps();
        Outcome outcome;
        outcome.root = std::move(stack_.back());
        outcome.conclusion = speller_.spell(proof_.steps.front(), outcome.root.readings.front());
        outcome.conclusion_was_completed = !proof_.conclusion_is_written(spelling_);
        outcome.steps.assign(records_.rbegin(), records_.rend());
        return outcome;
    }

private:
    void record(std::uint32_t index, const Premise& made) {
        const ProofStep& step = proof_.steps[index];
        const Reading& reading = made.readings.front();
        const bool is_gap = is_unfilled(step) && step.written->by != Justification::assumed;
        records_.push_back(
            {proof_.syntax->span(*step.written),
             static_cast<std::uint32_t>(step.written - proof_.syntax->steps.data()),
             is_gap ? need_of(index, reading) : speller_.spell_at(step, reading),
             made.checked ? bare_figure(project_, *proof_.syntax, *made.checked) : std::nullopt,
             made.checked});
        if (!step.written->repeats().empty()) {
            records_.back().repeats = proof_.repeats_of(step);
        }
    }

    void advise() {
        if (!std::exchange(advised_, true)) {
            auto_fill_.advise(proof_);
        }
    }

    static void add(Premise& premise, const Reading& reading) {
        if (premise.readings.size() < most_readings && !contains(premise.readings, reading)) {
            premise.readings.push_back(reading);
        }
    }

    /// The number of ways to read the step's premises. Two premises are read in every
    /// combination, and more than two in step with each other.
    [[nodiscard]] std::size_t ways(const ProofStep& step, std::span<const Premise> premises) const {
        if (step.written->by != Justification::rule) {
            return step.cited ? proof_.cited[*step.cited].readings.size() : 1;
        }
        std::size_t count = 1;
        for (const Premise& premise : premises) {
            count = premises.size() == 2 ? count * premise.readings.size()
                                         : std::max(count, premise.readings.size());
        }
        return count;
    }

    StepCheck attempt(std::uint32_t index, std::span<const Premise> premises, std::size_t way) {
        const ProofStep& step = proof_.steps[index];
        readings_.clear();
        checked_.clear();
        for (const Premise& premise : premises) {
            const std::size_t count = premise.readings.size();
            readings_.push_back(
                premise.readings[premises.size() == 2 ? way % count : std::min(way, count - 1)]);
            way = premises.size() == 2 ? way / count : way;
            if (premise.checked) {
                checked_.push_back(*premise.checked);
            }
        }
        if (step.cited) {
            const Premise& cited = proof_.cited[*step.cited];
            StepCheck check =
                checker_.by_reading(step, cited.readings[way % cited.readings.size()]);
            check.checked = cited.checked;
            return check;
        }
        if (step.written->by == Justification::assumed) {
            return checker_.by_reading(step, checker_.stated(step, needed(index)));
        }
        if (is_unfilled(step)) {
            return checker_.by_reading(step, needed(index));
        }
        const bool all_checked = checked_.size() == premises.size();
        return checker_.by_rule(step, readings_,
                                all_checked ? std::optional(std::span<const DerivationId>(checked_))
                                            : std::nullopt);
    }

    /// The judgment of an unfilled step, as far as the steps around it fix it.
    Reading needed(std::uint32_t index) {
        const ProofStep& step = proof_.steps[index];
        Reading reading{Env{}, step.term, step.solved};
        for (const auto& [variable, tree] : proof_.needs[index]) {
            reading.env = tree == Types::blank_tree || !reading.env
                              ? std::nullopt
                              : std::optional(store_.envs.join(*reading.env,
                                                               store_.envs.single(variable, tree)));
        }
        if (spelling_.has_blank(step.term)) {
            reading.env.reset();
        }
        return reading;
    }

    Premise step(std::uint32_t index, std::span<const Premise> premises) {
        ProofStep& step = proof_.steps[index];
        Premise made;
        bool as_claimed = false;
        bool otherwise = false;
        for (std::size_t way = 0, count = ways(step, premises); way < count; ++way) {
            const StepCheck check = attempt(index, premises, way);
            if (check.flaw != Flaw::none) {
                continue;
            }
            (way == 0 ? as_claimed : otherwise) = true;
            made.checked = check.checked;
            Reading reading = check.derived.value();
            reading.term = fill(spelling_, step.term, reading.term);
            add(made, check.checked ? reading : checker_.stated(step, check.derived));
        }
        if (as_claimed && !otherwise) {
            keep_claims(index, premises);
        }
        if (made.readings.empty()) {
            made = blame(index, premises);
        }
        if (!made.checked) {
            note_gap(index, made.readings.front());
        }
        step.follows = as_claimed;
        step.found_type = made.readings.front().type;
        step.derived = made.checked;
        return made;
    }

    /// Only what the wrong premises claim fits this step. That speaks for a claim's type, unless
    /// inference knows better. It says nothing of an environment, which each step copies down.
    void keep_claims(std::uint32_t index, std::span<const Premise> premises) {
        std::size_t number = 0;
        proof_.each_premise(index, [&](std::uint32_t above) {
            const Premise& premise = premises[number++];
            if (!premise.blame || premise.readings.size() < 2) {
                return;
            }
            const TypeId claimed = premise.readings[0].type;
            const TypeId derived = premise.readings[1].type;
            const auto only = proof_.steps[above].inferred;
            if (claimed != derived &&
                (!only || project_.kernel.conclusion(*only).type == claimed)) {
                explainer_.keep_conclusion(proof_.problems[*premise.blame], claimed, derived);
            }
        });
    }

    Premise blame(std::uint32_t index, std::span<const Premise> premises) {
        const ProofStep& step = proof_.steps[index];
        const StepCheck check = attempt(index, premises, 0);
        const Reading claim = checker_.stated(step, check.derived);
        const bool about_types =
            check.flaw == Flaw::type || check.flaw == Flaw::env || check.flaw == Flaw::refused;
        if (about_types) {
            advise();
        }
        Problem problem = explainer_.explain(index, check, readings_, checker_.axiom_type(step));
        if (check.derived && step.inferred &&
            claim.type == project_.kernel.conclusion(*step.inferred).type &&
            claim.env == project_.kernel.conclusion(*step.inferred).env) {
            explainer_.keep_conclusion(problem, claim.type, check.derived->type);
        }
        if (about_types && !problem.is(fault::premise_count)) {
            explainer_.add_advice(problem, index, claim.type, readings_);
        }
        Premise made{{claim}};
        made.blame = static_cast<std::uint32_t>(proof_.problems.size());
        proof_.report(std::move(problem), Status::invalid);
        if (check.derived) {
            add(made, *check.derived);
        }
        if (step.expected != Spelling::blank_term &&
            !compatible(spelling_, step.expected, claim.term)) {
            add(made, {std::nullopt, step.expected, claim.type});
        }
        if (step.written->uses(Rule::var) && proof_.env(step).size() == 1 && claim.env) {
            // The environment may be right, and the type or the variable wrong.
            const TypeId tree = spelling_.meaning(proof_.env(step).front().spelt.tree);
            if (store_.types.kind(tree) == TypeKind::tree && !store_.types.has_blank(tree)) {
                add(made, {claim.env, claim.term, store_.types.last(tree)});
            }
        }
        if (!check.derived || !step.written->has_judgment()) {
            // Nothing says which of its parts the writer meant.
            add(made, {std::nullopt, claim.term, Types::blank});
        }
        return made;
    }

    [[nodiscard]] bool is_whole(const Reading& reading) const {
        return reading.env && !spelling_.has_blank(reading.term) &&
               !store_.types.has_blank(reading.type) &&
               none_of(store_.envs.entries(*reading.env),
                       [&](const EnvEntry& entry) { return store_.types.has_blank(entry.tree); });
    }

    void note_gap(std::uint32_t index, const Reading& reading) {
        const ProofStep& step = proof_.steps[index];
        const Justification by = step.written->by;
        if (proof_.has_hypotheses && is_whole(reading)) {
            proof_.supposed[index] = {reading.env.value(), spelling_.meaning(reading.term),
                                      reading.type};
        }
        if (by == Justification::hole && !step.cited) {
            proof_.report({fault::hole, proof_.reason(step), {Printable(need_of(index, reading))}},
                          Status::incomplete);
        } else if (by == Justification::automatic && !step.cited) {
            unfilled_auto_ = index;
        } else if (by == Justification::rule &&
                   needs_term(step.written->rule, proof_.premise_count(index)) &&
                   (spelling_.has_blank(step.term) ||
                    (is_axiom(step.written->rule) && store_.types.has_blank(reading.type)))) {
            undetermined_ = index;
        }
    }

    SpeltJudgment need_of(std::uint32_t index, const Reading& reading) {
        const ProofStep& step = proof_.steps[index];
        advise();
        SpeltJudgment need = speller_.spell_at(step, reading);
        if (step.inferred) {
            const Judgment only = project_.kernel.conclusion(*step.inferred);
            need.env = speller_.spell(step, store_.envs.entries(only.env));
            need.type =
                spelling_.meaning(need.type) == only.type ? need.type : spelling_.plain(only.type);
        } else if (!need.env.known && !spelling_.has_blank(step.term)) {
            need.env = speller_.spell(step, proof_.needs[index]);
        }
        return need;
    }

    // An error elsewhere leaves parts unknown too, so these are reported only on their own.
    void explain_gaps() {
        if (unfilled_auto_ && proof_.failure != Status::invalid) {
            if (auto obstacle = auto_fill_.obstacle(proof_, *unfilled_auto_)) {
                const bool wrong = obstacle->is(fault::auto_blocked);
                proof_.report(std::move(*obstacle), wrong ? Status::invalid : Status::incomplete);
            }
        }
        if (proof_.has_hypotheses && !proof_.steps.front().derived &&
            !proof_.supposed.contains(0) && !undetermined_) {
            undetermined_ = 0;
        }
        if (undetermined_ && !proof_.failure) {
            const ProofStep& step = proof_.steps[*undetermined_];
            proof_.report({spelling_.has_blank(step.term) ? fault::cannot_infer_term
                                                          : fault::cannot_infer_type,
                           proof_.head(step),
                           {step.written->rule}},
                          Status::incomplete);
        }
    }

    Project& project_;
    Store& store_;
    Spelling& spelling_;
    AutoFill& auto_fill_;
    ProofTree& proof_;

    StepChecker checker_;
    StepSpeller speller_;
    Explainer explainer_;
    std::vector<Premise> stack_;
    std::vector<StepRecord> records_;
    std::vector<Reading> readings_;
    std::vector<DerivationId> checked_;
    std::optional<std::uint32_t> unfilled_auto_;
    std::optional<std::uint32_t> undetermined_;
    bool advised_ = false;
};

} // namespace

Outcome check_tree(Project& project, AutoFill& auto_fill, ProofTree& proof) {
    return TreeChecker(project, auto_fill, proof).run();
}

} // namespace treeweigh
