#include "induction/theorem.hpp"

#include "induction/unsettled.hpp"

#include <boost/container/small_vector.hpp>

#include <algorithm>
#include <utility>

namespace treeweigh {

using induction::Bounds;

/// Takes the steps from the last to the first, so each comes after its premises.
class Theorem::Gate {
public:
    explicit Gate(Scales& scales)
        : scales_(scales), kernel_(scales.kernel()), store_(kernel_.store()) {}

    bool accept(std::uint32_t index, const OfferedStep& step) {
        if (step.premises > shown_.size() || (!step.rule && step.premises > 0)) {
            return false;
        }
        std::reverse(shown_.end() - static_cast<std::ptrdiff_t>(step.premises), shown_.end());
        auto made = show(index, step, std::span(shown_.data(), shown_.size()).last(step.premises));
        if (!made || !matches(store_, step, made->judgment) ||
            (step.claim && !accept_claim(index, *step.claim, *made))) {
            return false;
        }
        shown_.resize(shown_.size() - step.premises);
        shown_.push_back(std::move(*made));
        return true;
    }

    std::optional<Theorem> finish(const Judgment& statement) {
        // Nothing that was shown has a blank, so a statement with one is refused here too.
        if (shown_.size() != 1 || shown_.front().judgment != statement ||
            store_.terms.reach(statement.term) != 0) {
            return std::nullopt;
        }
        details_.claims.assign(claims_.rbegin(), claims_.rend());
        std::reverse(details_.hypotheses.begin(), details_.hypotheses.end());
        details_.weight = shown_.front().weight;
        return Theorem(statement, shown_.front().derivation, std::move(details_));
    }

private:
    /// It has a derivation, or else it rests on a hypothesis and has bounds on its weight.
    struct Shown {
        Judgment judgment;
        std::optional<DerivationId> derivation;
        std::shared_ptr<const Bounds> weight;
    };

    static Shown supposed(const Judgment& judgment, Bounds weight) {
        return {judgment, std::nullopt, std::make_shared<const Bounds>(std::move(weight))};
    }

    std::optional<Shown> show(std::uint32_t index, const OfferedStep& step,
                              std::span<const Shown> premises) {
        if (const auto* id = std::get_if<DerivationId>(&step.offer)) {
            return by_kernel(*id, step.rule, premises);
        }
        if (step.rule) {
            return by_rule(*step.rule, premises);
        }
        if (const auto* cited = std::get_if<const Theorem*>(&step.offer)) {
            return by_theorem(index, **cited);
        }
        const auto* assumed = std::get_if<Judgment>(&step.offer);
        return assumed != nullptr ? by_hypothesis(index, *assumed, step.claim) : std::nullopt;
    }

    [[nodiscard]] std::optional<Shown> by_kernel(DerivationId id, std::optional<Rule> rule,
                                                 std::span<const Shown> premises) const {
        if (raw(id) >= kernel_.count()) {
            return std::nullopt;
        }
        const auto own = kernel_.premises(id);
        const auto same = [](DerivationId one, const Shown& other) {
            return other.derivation == one;
        };
        if (rule && (*rule != kernel_.rule(id) ||
                     !std::equal(own.begin(), own.end(), premises.begin(), premises.end(), same))) {
            return std::nullopt;
        }
        return Shown{kernel_.conclusion(id), id, nullptr};
    }

    std::optional<Shown> by_rule(Rule rule, std::span<const Shown> premises) {
        std::vector<Judgment> judgments;
        bool rests_on_hypothesis = false;
        for (const Shown& premise : premises) {
            judgments.push_back(premise.judgment);
            rests_on_hypothesis = rests_on_hypothesis || !premise.derivation;
        }
        if (!rests_on_hypothesis) { // the kernel must make such a step, and so every axiom
            return std::nullopt;
        }
        const auto outcome = conclude(store_, {rule}, judgments);
        const auto* judgment = std::get_if<Judgment>(&outcome);
        if (judgment == nullptr) {
            return std::nullopt;
        }
        return supposed(*judgment, weigh_rule(rule, judgment->type, premises));
    }

    Bounds weigh_rule(Rule rule, TypeId type, std::span<const Shown> premises) {
        try {
            Bounds heaviest;
            for (const Shown& premise : premises) {
                heaviest.raise(premise.derivation ? scales_.weight(*premise.derivation)
                                                  : *premise.weight);
            }
            return weigh(rule, std::move(heaviest),
                         [&] { return Bounds::exactly(scales_.norm(type)); });
        } catch (const induction::Unsettled&) { // it has too many lines
            return Bounds::at_least({});
        }
    }

    Shown by_theorem(std::uint32_t index, const Theorem& cited) {
        if (cited.root_) {
            return {cited.judgment_, cited.root_, nullptr};
        }
        for (const Hypothesis& given : cited.hypotheses()) {
            details_.hypotheses.push_back(
                {Hypothesis::Kind::inherited, index, given.judgment, given.claim});
        }
        return supposed(cited.judgment_, cited.weight(scales_));
    }

    std::optional<Shown> by_hypothesis(std::uint32_t index, const Judgment& assumed,
                                       const std::optional<Claim>& claim) {
        bool has_blank =
            store_.terms.has_blank(assumed.term) || store_.types.has_blank(assumed.type);
        for (const EnvEntry& entry : store_.envs.entries(assumed.env)) {
            has_blank = has_blank || store_.types.has_blank(entry.tree);
        }
        if (has_blank) {
            return std::nullopt;
        }
        details_.hypotheses.push_back({Hypothesis::Kind::leaf, index, assumed, claim});
        return supposed(assumed, claim ? allowed(*claim) : Bounds::at_least({}));
    }

    bool accept_claim(std::uint32_t index, const Claim& claim, Shown& step) {
        claims_.push_back({index, claim});
        if (step.derivation) {
            return scales_.holds(claim, *step.derivation);
        }
        if (!scales_.holds(claim, *step.weight)) {
            details_.hypotheses.push_back({Hypothesis::Kind::claim, index, step.judgment, claim});
            step = supposed(step.judgment, narrowed(*step.weight, allowed(claim)));
        }
        return true;
    }

    [[nodiscard]] Bounds allowed(const Claim& claim) const {
        return allowed_by(claim.relation, scales_.value(claim));
    }

    Scales& scales_;
    const Kernel& kernel_;
    Store& store_;
    boost::container::small_vector<Shown, 8> shown_; ///< the first premise of the next step is last
    boost::container::small_vector<StepClaim, 16> claims_;
    Details details_;
};

std::optional<Theorem> Theorem::certify(Scales& scales, const Judgment& statement,
                                        std::uint32_t count, const Steps& steps) {
    Gate gate(scales);
    try {
        for (std::uint32_t index = count; index-- > 0;) {
            if (!gate.accept(index, steps(index))) {
                return std::nullopt;
            }
        }
    } catch (const induction::Unsettled&) { // a claim has too many lines
        return std::nullopt;
    }
    return gate.finish(statement);
}

Theorem::Theorem(const Judgment& judgment, std::optional<DerivationId> root, Details details)
    : judgment_(judgment), root_(root),
      details_(root && details.claims.empty() ? nullptr
                                              : std::make_shared<Details>(std::move(details))) {}

std::span<const StepClaim> Theorem::claims() const {
    return details_ ? std::span(details_->claims) : std::span<const StepClaim>();
}

std::span<const Hypothesis> Theorem::hypotheses() const {
    return details_ ? std::span(details_->hypotheses) : std::span<const Hypothesis>();
}

Bounds Theorem::weight(Scales& scales) const {
    return root_ ? scales.weight(*root_) : *details_->weight;
}

} // namespace treeweigh
