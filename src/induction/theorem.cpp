#include "induction/theorem.hpp"

#include "core/lists.hpp"
#include "induction/unsettled.hpp"
#include "kernel/compact.hpp"

#include <boost/container/small_vector.hpp>

#include <algorithm>
#include <utility>

namespace treeweigh {

using induction::Bounds;

/// Takes the steps from the last to the first, so each comes after its premises.
class Theorem::Gate {
public:
    Gate(Scales& scales, System system)
        : scales_(scales), kernel_(scales.kernel()), store_(kernel_.store()), system_(system) {}

    bool accept(std::uint32_t index, const OfferedStep& step) {
        if (step.premises > shown_.size() || (!step.rule && step.premises > 0)) {
            return false;
        }
        std::reverse(shown_.end() - static_cast<std::ptrdiff_t>(step.premises), shown_.end());
        auto made = show(index, step, std::span(shown_.data(), shown_.size()).last(step.premises));
        if (!made || !matches(store_, step, made->judgment) ||
            !accept_claims(index, step.claims, *made)) {
            return false;
        }
        made->is_spliced = step.is_spliced;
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
        details_.measures = shown_.front().measures;
        return Theorem(system_, statement, shown_.front().derivation, std::move(details_));
    }

private:
    /// It has a derivation, or else it rests on a hypothesis and has bounds on each quantity.
    struct Shown {
        Judgment judgment;
        std::optional<DerivationId> derivation;
        std::shared_ptr<const Measures> measures;
        bool is_spliced = false;
    };

    template <class Measure>
    static Shown supposed(const Judgment& judgment, Measure measure) {
        auto measures = std::make_shared<Measures>();
        for (const Quantity quantity : all_quantities) {
            measures->at(raw(quantity)) = measure(quantity);
        }
        return {judgment, std::nullopt, std::move(measures)};
    }

    std::optional<Shown> show(std::uint32_t index, const OfferedStep& step,
                              std::span<const Shown> premises) {
        if (step.repeats != 1 ||
            any_of(premises, [](const Shown& one) { return one.is_spliced; })) {
            return by_compact_many(step, premises);
        }
        if (const auto* id = std::get_if<DerivationId>(&step.offer)) {
            return by_kernel(*id, step.rule, premises);
        }
        if (const auto* cited = std::get_if<const Theorem*>(&step.offer)) {
            return step.rule ? std::nullopt : by_theorem(index, **cited);
        }
        const auto* offered = std::get_if<Judgment>(&step.offer);
        if (offered == nullptr || !is_whole(*offered)) {
            return std::nullopt;
        }
        return step.rule ? by_rule({*step.rule, offered->term, {}, system_}, premises)
                         : by_hypothesis(index, *offered, step.claims);
    }

    /// Whether it is a judgment of this system, with no blank.
    [[nodiscard]] bool is_whole(const Judgment& judgment) const {
        const auto is_type = [&](TypeId type) {
            return !store_.types.has_blank(type) && store_.types.belongs(type, system_);
        };
        return !store_.terms.has_blank(judgment.term) && is_type(judgment.type) &&
               all_of(store_.envs.entries(judgment.env),
                      [&](const EnvEntry& entry) { return is_type(entry.tree); });
    }

    [[nodiscard]] std::optional<Shown> by_kernel(DerivationId id, std::optional<Rule> rule,
                                                 std::span<const Shown> premises) const {
        if (raw(id) >= kernel_.count() || kernel_.system(id) != system_) {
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

    std::optional<Shown> by_compact_many(const OfferedStep& step, std::span<const Shown> premises) {
        if (step.rule != Rule::many) {
            return std::nullopt;
        }
        if (step.repeats == 0) {
            return premises.size() == 1 && !premises[0].is_spliced ? std::optional(premises[0])
                                                                   : std::nullopt;
        }
        std::vector<Shown> opened;
        for (const Shown& premise : premises) {
            if (!open(premise, opened)) {
                return std::nullopt;
            }
        }
        if (const auto* id = std::get_if<DerivationId>(&step.offer)) {
            const auto inner = raw(*id) < kernel_.count()
                                   ? innermost_many(kernel_, *id, step.repeats)
                                   : std::nullopt;
            return inner && by_kernel(*inner, Rule::many, opened) ? by_kernel(*id, {}, {})
                                                                  : std::nullopt;
        }
        for (std::uint64_t left = step.repeats; left > 0; --left) {
            const auto made = by_rule({Rule::many, {}, {}, system_}, opened);
            if (!made) {
                return std::nullopt;
            }
            opened = {*made};
        }
        return opened.front();
    }

    /// Appends the premise, or what stands in its place.
    bool open(const Shown& premise, std::vector<Shown>& opened) {
        if (!premise.is_spliced) {
            opened.push_back(premise);
            return true;
        }
        if (premise.derivation) {
            for (const DerivationId part : kernel_.premises(*premise.derivation)) {
                opened.push_back({kernel_.conclusion(part), part, nullptr});
            }
            return store_.types.is_tree(premise.judgment.type);
        }
        std::vector<Judgment> parts;
        const bool splits = splice_into(store_, premise.judgment, system_, parts);
        for (const Judgment& part : parts) {
            opened.push_back(supposed(part, [](Quantity) { return Bounds::at_least({}); }));
        }
        return splits;
    }

    std::optional<Shown> by_rule(RuleUse use, std::span<const Shown> premises) {
        std::vector<Judgment> judgments;
        bool rests_on_hypothesis = false;
        for (const Shown& premise : premises) {
            judgments.push_back(premise.judgment);
            rests_on_hypothesis = rests_on_hypothesis || !premise.derivation;
        }
        if (!rests_on_hypothesis) { // the kernel must make such a step, and so every axiom
            return std::nullopt;
        }
        const auto outcome = conclude(store_, use, judgments);
        const auto* judgment = std::get_if<Judgment>(&outcome);
        if (judgment == nullptr) {
            return std::nullopt;
        }
        return supposed(*judgment, [&](Quantity quantity) {
            std::vector<Bounds> above;
            for (const Shown& premise : premises) {
                above.push_back(premise.derivation ? scales_.measure(*premise.derivation, quantity)
                                                   : premise.measures->at(raw(quantity)));
            }
            try {
                return scales_.measure(use.rule, judgment->type, quantity, above);
            } catch (const induction::Unsettled&) { // it has too many lines
                return Bounds::at_least({});
            }
        });
    }

    std::optional<Shown> by_theorem(std::uint32_t index, const Theorem& cited) {
        if (cited.system_ != system_) {
            return std::nullopt;
        }
        for (const Hypothesis& given : cited.hypotheses()) {
            details_.hypotheses.push_back(
                {Hypothesis::Kind::inherited, index, given.judgment, given.claims});
        }
        return Shown{cited.judgment_, cited.root_,
                     cited.root_ ? nullptr : cited.details_->measures};
    }

    Shown by_hypothesis(std::uint32_t index, const Judgment& assumed,
                        std::span<const Claim> claims) {
        details_.hypotheses.push_back(
            {Hypothesis::Kind::leaf, index, assumed, {claims.begin(), claims.end()}});
        Shown leaf = supposed(assumed, [](Quantity) { return Bounds::at_least({}); });
        for (const Claim& claim : claims) {
            assume(claim, leaf);
        }
        return leaf;
    }

    void assume(const Claim& claim, Shown& step) const {
        step = supposed(step.judgment, [&](Quantity quantity) {
            const Bounds& known = step.measures->at(raw(quantity));
            return quantity == claim.quantity ? narrowed(known, allowed(claim)) : known;
        });
    }

    bool accept_claims(std::uint32_t index, std::span<const Claim> claims, Shown& step) {
        std::vector<Claim> assumed;
        for (const Claim& claim : claims) {
            claims_.push_back({index, claim});
            if ((claim.quantity == Quantity::space && !nests(system_)) ||
                (step.derivation && !scales_.holds(claim, *step.derivation))) {
                return false;
            }
            if (!step.derivation && !scales_.holds(claim, step.measures->at(raw(claim.quantity)))) {
                assumed.push_back(claim);
                assume(claim, step);
            }
        }
        if (!assumed.empty()) {
            details_.hypotheses.push_back(
                {Hypothesis::Kind::claim, index, step.judgment, std::move(assumed)});
        }
        return true;
    }

    [[nodiscard]] Bounds allowed(const Claim& claim) const {
        return allowed_by(claim.relation, scales_.value(claim));
    }

    Scales& scales_;
    const Kernel& kernel_;
    Store& store_;
    System system_;
    boost::container::small_vector<Shown, 8> shown_; ///< the first premise of the next step is last
    boost::container::small_vector<StepClaim, 16> claims_;
    Details details_;
};

std::optional<Theorem> Theorem::certify(Scales& scales, const Judgment& statement,
                                        std::uint32_t count, const Steps& steps, System system) {
    Gate gate(scales, system);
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

Theorem::Theorem(System system, const Judgment& judgment, std::optional<DerivationId> root,
                 Details details)
    : system_(system), judgment_(judgment), root_(root),
      details_(root && details.claims.empty() ? nullptr
                                              : std::make_shared<Details>(std::move(details))) {}

std::span<const StepClaim> Theorem::claims() const {
    return details_ ? std::span(details_->claims) : std::span<const StepClaim>();
}

std::span<const Hypothesis> Theorem::hypotheses() const {
    return details_ ? std::span(details_->hypotheses) : std::span<const Hypothesis>();
}

Bounds Theorem::measure(Scales& scales, Quantity quantity) const {
    return root_ ? scales.measure(*root_, quantity) : details_->measures->at(raw(quantity));
}

} // namespace treeweigh
