#include "findings/drawn_tree.hpp"

#include "machines/tiam_code.hpp"

namespace treeweigh {

DrawnTree::DrawnTree(const Subject& subject)
    : outline_(subject.spelling, subject.kernel, subject.root, subject.conclusion),
      sizes_(std::size_t{raw(outline_.root())} + 1, 1) {
    // A premise has a smaller id than its conclusion.
    for (std::size_t index = 0; index < sizes_.size(); ++index) {
        for (const DerivationId premise : outline_.source().premises(id_at<DerivationId>(index))) {
            sizes_[index] = add_stars(sizes_[index], sizes_[raw(premise)]);
        }
    }
}

std::optional<std::uint32_t> DrawnTree::draw(std::uint32_t below, std::uint32_t number,
                                             std::size_t most) {
    if (const auto known = drawn_.find({below, number}); known != drawn_.end()) {
        return known->second;
    }
    if (places_.size() >= most) {
        return std::nullopt;
    }
    places_.push_back({below, number});
    return drawn_[{below, number}] = outline_.grow(below, number);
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
        const auto parts = premises(step);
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
        const std::size_t count = premises(queue[next]).size();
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
    const Kernel& source = outline_.source();
    DerivationId id = outline_.root();
    for (const std::uint32_t number : path) {
        before = add_stars(before, 1);
        for (const DerivationId earlier : source.premises(id).first(number)) {
            before = add_stars(before, sizes_[raw(earlier)]);
        }
        id = source.premises(id)[number];
    }
    return before;
}

bool DrawnTree::is_counted() const { return judgments() < uncounted; }

} // namespace treeweigh
