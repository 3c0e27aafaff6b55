#include "repair/deriv/match_premises.hpp"

#include <algorithm>
#include <deque>

namespace treeweigh::repair {
namespace {

TermKind kind_of(const Written& written, SpeltTerm term) {
    return written.project.store.terms.kind(written.project.spelling.meaning(term));
}

/// How much the step looks as if it were about the term: its own term says more than its rule.
int affinity(const Written& written, std::uint32_t step, SpeltTerm term) {
    if (term == Spelling::blank_term) {
        return -2;
    }
    if (written.writes_term(step)) {
        return written.is_about(step, term) ? 2 : -2;
    }
    const WrittenStep& own = written[step];
    if (own.by != Justification::rule || own.rule == Rule::many || own.rule == Rule::none) {
        return 0;
    }
    return is_for(own.rule, kind_of(written, term)) ? 1 : -1;
}

Steps written_leaves(const Written& written, const Steps& steps, SpeltTerm term) {
    Steps leaves;
    for (const std::uint32_t top : steps) {
        for (std::uint32_t step = top; step < written[top].after;) {
            if (gathers(written, step, term)) {
                ++step;
            } else {
                leaves.push_back(step);
                step = written[step].after;
            }
        }
    }
    return leaves;
}

/// The first few linear types and empty trees of a type, left to right.
std::vector<TypeId> type_leaves(const Types& types, TypeId type, std::size_t most) {
    std::vector<TypeId> leaves;
    for (std::vector<TypeId> rest{type}; !rest.empty() && leaves.size() < most;) {
        const TypeId next = rest.back();
        rest.pop_back();
        if (types.kind(next) == TypeKind::tree) {
            const std::vector<TypeId> items = types.items(next);
            rest.insert(rest.end(), items.rbegin(), items.rend());
        } else {
            leaves.push_back(next);
        }
    }
    return leaves;
}

class TreeSorter {
public:
    TreeSorter(const Written& written, SpeltTerm term, TypeId tree)
        : written_(written), types_(written.project.store.types), term_(term),
          items_(types_.items(tree)) {}

    /// Keeps the order in which they are written, unless their types speak for another.
    [[nodiscard]] std::vector<Steps> share(const Steps& steps) const {
        std::vector<Steps> in_order = deal(steps, std::vector<Steps>(items_.size()));
        const std::size_t wrong = misfits(in_order);
        if (wrong == 0) {
            return in_order;
        }
        std::vector<Steps> matched(items_.size());
        std::multimap<TypeId, std::size_t> wanted;
        Steps displaced;
        for (std::size_t item = 0; item < std::max(items_.size(), steps.size()); ++item) {
            if (items_.size() == steps.size() && written_.type(steps[item]) == items_[item]) {
                matched[item] = {steps[item]};
                continue;
            }
            if (item < items_.size()) {
                wanted.emplace(items_[item], item);
            }
            if (item < steps.size()) {
                displaced.push_back(steps[item]);
            }
        }
        Steps rest;
        for (const std::uint32_t step : displaced) {
            const auto place = wanted.lower_bound(written_.type(step));
            if (place != wanted.end() && place->first == written_.type(step)) {
                matched[place->second] = {step};
                wanted.erase(place);
            } else {
                rest.push_back(step);
            }
        }
        matched = deal(rest, std::move(matched));
        return misfits(matched) < wrong ? matched : in_order;
    }

private:
    /// The types that the steps claim for their leaves. A citation or a hole may claim several.
    [[nodiscard]] std::vector<TypeId> claimed(const Steps& steps) const {
        std::vector<TypeId> all;
        for (const std::uint32_t leaf : written_leaves(written_, steps, term_)) {
            const auto own = type_leaves(types_, written_.type(leaf), enough());
            all.insert(all.end(), own.begin(), own.end());
        }
        return all;
    }

    [[nodiscard]] std::size_t enough() const { return written_.steps().size() + 100; }

    /// Gives each item that has nothing yet as many leaves as its type has.
    [[nodiscard]] std::vector<Steps> deal(const Steps& steps, std::vector<Steps> shares) const {
        std::deque<std::uint32_t> queue(steps.begin(), steps.end());
        auto open = static_cast<std::size_t>(std::count(shares.begin(), shares.end(), Steps{}));
        for (std::size_t item = 0; item < items_.size() && !queue.empty(); ++item) {
            if (!shares[item].empty()) {
                continue;
            }
            --open;
            std::size_t need = type_leaves(types_, items_[item], enough()).size();
            while (!queue.empty() && (need > 0 || open == 0)) {
                const std::uint32_t step = queue.front();
                queue.pop_front();
                const std::size_t has = claimed({step}).size();
                if (has > need && queue.size() < open && gathers(written_, step, term_)) {
                    const Steps inner = written_.premises(step);
                    queue.insert(queue.begin(), inner.begin(), inner.end());
                    continue;
                }
                shares[item].push_back(step);
                const bool takes_all = is_open(written_[step]) && queue.size() <= open;
                need -= takes_all ? need : std::min(need, has);
            }
        }
        return shares;
    }

    [[nodiscard]] std::size_t misfits(const std::vector<Steps>& shares) const {
        std::size_t count = 0;
        for (std::size_t item = 0; item < items_.size(); ++item) {
            const bool fits = !shares[item].empty() &&
                              claimed(shares[item]) == type_leaves(types_, items_[item], enough());
            count += fits ? 0 : 1;
        }
        return count;
    }

    const Written& written_;
    const Types& types_;
    SpeltTerm term_;
    std::vector<TypeId> items_;
};

/// How many trees of one item lie round the rest of the type.
std::size_t wrappings(const Types& types, TypeId type) {
    std::size_t count = 0;
    for (; types.kind(type) == TypeKind::tree && types.front(type) == Types::empty; ++count) {
        type = types.last(type);
    }
    return count;
}

} // namespace

bool gathers(const Written& written, std::uint32_t step, SpeltTerm term) {
    if (written.is_leaf(step)) {
        return false;
    }
    const WrittenStep& own = written[step];
    const Rule linear = rule_for(kind_of(written, term));
    const SpeltTerm spelt = written.respell(step, term);
    const SpeltTerm part = premise_term(written.project.spelling, linear, spelt, 0);
    const int lead = affinity(written, step + 1, spelt) - affinity(written, step + 1, part);
    const bool claims_tree = own.has_judgment() && written.claims_tree(step);
    const bool claims_linear = own.has_judgment() && !claims_tree;
    // Where the step's rule and its type agree, one slip in a premise does not outvote them.
    // The name of a rule that cannot apply to the term says nothing.
    const bool misnamed = own.by == Justification::rule && own.rule != linear;
    const int named = own.uses(Rule::many) ? 2 : misnamed ? 0 : -2;
    const int votes =
        std::clamp(lead, -2, 2) + named + (claims_tree ? 1 : 0) - (claims_linear ? 1 : 0);
    return votes > 0 || linear == Rule::var || (votes == 0 && lead > 0);
}

std::optional<std::uint32_t> pick_linear(const Written& written, const Steps& steps, SpeltTerm term,
                                         TypeId type) {
    std::optional<std::uint32_t> best;
    int best_score = 0;
    for (const std::uint32_t leaf : written_leaves(written, steps, term)) {
        const int score = 2 * affinity(written, leaf, term) + (written.type(leaf) == type ? 1 : 0);
        if (!best || score > best_score) {
            best = leaf;
            best_score = score;
        }
    }
    return best;
}

Sorted sort_for_tree(const Written& written, const Steps& steps, SpeltTerm term, TypeId tree) {
    const Types& types = written.project.store.types;
    const TreeSorter sorter(written, term, tree);
    if (steps.size() != 1) {
        return {std::nullopt, sorter.share(steps)};
    }
    std::uint32_t step = steps.front();
    if (!gathers(written, step, term)) {
        const bool stands_for_tree = written.is_leaf(step) &&
                                     written[step].by != Justification::citation &&
                                     (is_open(written[step]) || written.claims_tree(step));
        return stands_for_tree ? Sorted{step, sorter.share({})}
                               : Sorted{std::nullopt, sorter.share(steps)};
    }
    // A T-Many too many or too few goes or comes on the side where no type has to change.
    std::size_t written_wrappings = 0;
    for (std::uint32_t inner = step;
         gathers(written, inner, term) && written[inner + 1].after == written[inner].after;
         ++inner) {
        ++written_wrappings;
    }
    const std::size_t needed = wrappings(types, tree);
    for (; written_wrappings > needed && written.type(step) != tree &&
           gathers(written, step + 1, term);
         --written_wrappings) {
        ++step;
    }
    if (written_wrappings < needed && written.type(step) != tree &&
        types.is_tree(types.last(tree))) {
        return {std::nullopt, {steps}};
    }
    return {step, sorter.share(written.premises(step))};
}

Sorted sort_for_rule(const Written& written, std::uint32_t step, SpeltTerm term, Rule rule) {
    const Spelling& spelling = written.project.spelling;
    Sorted sorted{step, std::vector<Steps>(rule == Rule::app ? 2 : 1)};
    if (written.writes_term(step) && !written.is_about(step, term) &&
        !written.project.store.terms.is_variable(
            spelling.meaning(written.record(step).judgment.term))) {
        // The step below this one may have been left out.
        for (std::uint32_t number = 0; number < sorted.premises.size(); ++number) {
            const SpeltTerm part = premise_term(spelling, rule, term, number);
            if (written.is_about(step, part) && affinity(written, step, part) > 0 &&
                (written.is_leaf(step) || affinity(written, step + 1, part) < 0)) {
                sorted.own.reset();
                sorted.premises[number] = {step};
                return sorted;
            }
        }
    }
    Steps premises = written.premises(step);
    if (rule == Rule::app && !premises.empty()) {
        const SpeltTerm function = premise_term(spelling, rule, term, 0);
        const SpeltTerm argument = premise_term(spelling, rule, term, 1);
        const auto score = [&](std::uint32_t premise) {
            const bool gives_tree =
                written[premise].uses(Rule::many) || written[premise].uses(Rule::none);
            return affinity(written, premise, function) - affinity(written, premise, argument) -
                   (gives_tree && written.claims_tree(premise) ? 1 : 0);
        };
        const auto best = std::max_element(
            premises.begin(), premises.end(),
            [&](std::uint32_t left, std::uint32_t right) { return score(left) < score(right); });
        if (score(*best) >= 0 || premises.size() == 2) {
            // One slip in a term is likelier than premises in the wrong order.
            const auto chosen = score(*best) >= 0 ? best : premises.begin();
            sorted.premises.front() = {*chosen};
            premises.erase(chosen);
        }
    }
    sorted.premises.back() = std::move(premises);
    return sorted;
}

} // namespace treeweigh::repair
