#include "render/html/drawn_tree.hpp"

#include "machines/unfolding.hpp"

namespace treeweigh::html {

DrawnTree::DrawnTree(const Subject& subject) : subject_(subject), scopes_(subject.spelling) {
    const DerivationId root =
        subject.flatten ? flat_.emplace(subject.kernel).flatten(subject.root) : subject.root;
    steps_.push_back({root, subject.conclusion.term});
    // A premise has a smaller id than its conclusion.
    sizes_.resize(std::size_t{raw(root)} + 1, 1);
    for (std::size_t index = 0; index < sizes_.size(); ++index) {
        for (const DerivationId premise : premises(id_at<DerivationId>(index))) {
            sizes_[index] = add_stars(sizes_[index], sizes_[raw(premise)]);
        }
    }
}

std::optional<std::uint32_t> DrawnTree::draw(std::uint32_t below, std::uint32_t number,
                                             std::size_t most) {
    if (const auto known = drawn_.find({below, number}); known != drawn_.end()) {
        return known->second;
    }
    if (steps_.size() >= most) {
        return std::nullopt;
    }
    const Spelling& spelling = subject_.spelling;
    const DrawnStep step = steps_[below];
    const Scope scope = scopes_.above(step.scope, rule(step.id), step.term);
    const auto index = static_cast<std::uint32_t>(steps_.size());
    steps_.push_back({premises(step.id)[number],
                      premise_term(spelling, rule(step.id), step.term, number), scope, below,
                      number});
    drawn_[{below, number}] = index;
    return index;
}

Reached DrawnTree::draw_path(std::span<const std::uint32_t> premises) {
    std::uint32_t step = 0;
    for (const std::uint32_t number : premises) {
        const auto above = draw(step, number, most_for_witness);
        if (!above) {
            return {step, false};
        }
        step = *above;
    }
    return {step, true};
}

Reached DrawnTree::draw_preorder(std::uint64_t preorder) {
    std::uint32_t step = 0;
    while (preorder > 0) {
        const auto parts = premises(steps_[step].id);
        std::uint32_t number = 0;
        for (--preorder; preorder >= sizes_[raw(parts[number])]; ++number) {
            preorder -= sizes_[raw(parts[number])];
        }
        const auto above = draw(step, number, most_for_run);
        if (!above) {
            return {step, false};
        }
        step = *above;
    }
    return {step, true};
}

void DrawnTree::fill() {
    std::vector<std::uint32_t> queue{0};
    for (std::size_t next = 0; next < queue.size(); ++next) {
        const std::size_t count = premises(steps_[queue[next]].id).size();
        for (std::uint32_t number = 0; number < count; ++number) {
            const auto above = draw(queue[next], number, most_drawn);
            if (!above) {
                return;
            }
            queue.push_back(*above);
        }
    }
}

std::uint64_t DrawnTree::preorder(std::span<const std::uint32_t> path) const {
    std::uint64_t before = 0;
    DerivationId id = steps_.front().id;
    for (const std::uint32_t number : path) {
        before = add_stars(before, 1);
        for (const DerivationId earlier : premises(id).first(number)) {
            before = add_stars(before, sizes_[raw(earlier)]);
        }
        id = premises(id)[number];
    }
    return before;
}

SpeltJudgment DrawnTree::judgment(std::uint32_t step) const {
    if (step == 0 && !flat_ && subject_.conclusion.env.known) {
        return subject_.conclusion;
    }
    const DrawnStep& shown = steps_[step];
    const Judgment meant = conclusion(shown.id);
    return scopes_.spell(meant, shown.term, shown.scope);
}

} // namespace treeweigh::html
