#include "elaborate/statement.hpp"

#include "elaborate/infer_types.hpp"
#include "syntax/symbolic.hpp"

#include <array>
#include <string>
#include <vector>

namespace treeweigh {
namespace {

class WrittenStatement {
public:
    WrittenStatement(Project& project, const ProofTree& proof)
        : project_(project), spelling_(project.spelling), proof_(proof) {
        for (std::uint32_t index = 0; proof.has_hypotheses && index < proof.steps.size();) {
            kept_.push_back(index);
            index = is_assumed_whole(index) ? proof.steps[index].after : index + 1;
        }
    }

    [[nodiscard]] std::uint32_t size() const {
        return static_cast<std::uint32_t>(kept_.empty() ? proof_.steps.size() : kept_.size());
    }

    const OfferedStep& step(std::uint32_t number) {
        const std::uint32_t index = index_of(number);
        const ProofStep& step = proof_.steps[index];
        const bool by_rule = step.written->by == Justification::rule && !is_assumed_whole(index);
        offered_.rule = by_rule ? std::optional(step.written->rule) : std::nullopt;
        offered_.premises = is_assumed_whole(index) ? 0 : proof_.premise_count(index);
        offered_.is_spliced = step.written->is_spliced;
        offered_.repeats =
            by_rule && step.is_compact ? std::get<std::uint64_t>(proof_.repeats_of(step)) : 1;
        offered_.term = spelling_.meaning(step.written_term);
        offered_.type = spelling_.meaning(step.type);
        claims_.clear();
        for (const ProofClaim& written : proof_.claims_of(step)) {
            claims_.push_back(written.claim);
        }
        offered_.claims = {claims_.data(), claims_.size()};
        if (step.entries) {
            std::vector<EnvEntry>& env = offered_.env ? *offered_.env : offered_.env.emplace();
            env.clear();
            for (const ProofEntry& entry : proof_.env(step)) {
                env.push_back({entry.variable, spelling_.meaning(entry.spelt.tree)});
            }
        } else {
            offered_.env.reset();
        }
        offered_.offer = {};
        if (const Outcome* lemma = cited_as_it_is(index)) {
            offered_.offer = &lemma->theorem.value();
        } else if (step.derived) {
            offered_.offer = *step.derived;
        } else if (const auto known = proof_.supposed.find(index); known != proof_.supposed.end()) {
            offered_.offer = known->second;
        }
        return offered_;
    }

    Judgment judgment(const SpeltJudgment& conclusion, const Reading& root) {
        Envs& envs = project_.store.envs;
        // An environment that is too long to print is shown as `_`, which says nothing.
        Env env = conclusion.env.known ? Env{} : root.env.value_or(Env{});
        for (const auto& [name, tree] : conclusion.env.entries) {
            env = envs.join(env, envs.single(Variable::with_name(name), spelling_.meaning(tree)));
        }
        return {env, spelling_.meaning(conclusion.term), spelling_.meaning(conclusion.type)};
    }

    std::vector<Assumed> assumptions(const Theorem& theorem, std::span<const StepRecord> records) {
        std::vector<Assumed> all;
        std::optional<std::uint32_t> last_cited;
        for (const Hypothesis& given : theorem.hypotheses()) {
            const std::uint32_t index = index_of(given.step);
            if (given.kind != Hypothesis::Kind::inherited) {
                const StepRecord& record = records[index];
                all.push_back({record.step, record.where, record.judgment, text(given.claims),
                               given.kind == Hypothesis::Kind::claim});
            } else if (std::exchange(last_cited, index) != index) {
                const std::vector<Assumed>& theirs = cited_as_it_is(index)->assumptions;
                all.insert(all.end(), theirs.begin(), theirs.end());
            }
        }
        return all;
    }

private:
    [[nodiscard]] std::uint32_t index_of(std::uint32_t number) const {
        return kept_.empty() ? number : kept_[number];
    }

    /// A leaf that is only dots may be left partly unknown. The first step below it that is known
    /// is then the hypothesis.
    [[nodiscard]] bool is_assumed_whole(std::uint32_t index) const {
        bool vague = false;
        if (proof_.has_hypotheses) {
            proof_.each_premise(index, [&](std::uint32_t premise) {
                vague =
                    vague || (!proof_.steps[premise].derived && !proof_.supposed.contains(premise));
            });
        }
        return vague;
    }

    /// Null too if binders below the step rename the lemma's variables. The kernel has then made
    /// the renamed derivation, or else the step is assumed.
    [[nodiscard]] const Outcome* cited_as_it_is(std::uint32_t index) const {
        const ProofStep& step = proof_.steps[index];
        const Outcome* lemma = step.cited ? proof_.cited[*step.cited].lemma : nullptr;
        if (lemma == nullptr || !lemma->theorem) {
            return nullptr;
        }
        const auto known = proof_.supposed.find(index);
        const bool same = step.derived ? step.derived == lemma->theorem->derivation()
                                       : known != proof_.supposed.end() &&
                                             known->second == lemma->theorem->judgment();
        return same ? lemma : nullptr;
    }

    /// As between the braces of a turnstile.
    std::optional<std::string> text(std::span<const Claim> claims) {
        Symbolic& symbolic = project_.symbolic();
        std::string all;
        for (const Claim& claim : claims) {
            if (!all.empty() || proof_.syntax->system.bare != claim.quantity) {
                all.append(all.empty() ? "" : ", ").append(quantity_name(claim.quantity));
                all += claim.relation == Relation::exactly ? " = " : " ";
            }
            all += claim_text(symbolic, claim.relation, symbolic.scales.value(claim));
        }
        return claims.empty() ? std::nullopt : std::optional(all);
    }

    Project& project_;
    const Spelling& spelling_;
    const ProofTree& proof_;
    std::vector<std::uint32_t> kept_; ///< the steps that the gate sees; empty for all
    boost::container::small_vector<Claim, 2> claims_;
    OfferedStep offered_;
};

} // namespace

std::string claim_text(Symbolic& symbolic, Relation relation, const induction::Formula& value) {
    constexpr std::array signs{"", ">= ", "<= "};
    return signs.at(raw(relation)) + symbolic.text(value);
}

bool certify(Project& project, const ProofTree& proof, Outcome& outcome) {
    const auto is_missing = [&](const ProofStep& step) {
        if (step.written->by == Justification::citation) { // a lemma's claims count too
            const Outcome* lemma = step.cited ? proof.cited[*step.cited].lemma : nullptr;
            return step.unread || lemma == nullptr || !lemma->theorem;
        }
        return step.unread || (is_unfilled(step) && step.written->by != Justification::assumed);
    };
    if (any_of(proof.steps, is_missing)) {
        return false;
    }
    WrittenStatement statement(project, proof);
    outcome.theorem = Theorem::certify(
        project.symbolic().scales,
        statement.judgment(outcome.conclusion, outcome.root.readings.front()), statement.size(),
        [&](std::uint32_t number) -> const OfferedStep& { return statement.step(number); },
        proof.system());
    if (outcome.theorem) {
        outcome.status = Standing(*outcome.theorem);
        outcome.assumptions = statement.assumptions(*outcome.theorem, outcome.steps);
    }
    return outcome.theorem.has_value();
}

} // namespace treeweigh
