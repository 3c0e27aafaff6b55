// The part of a derivation that the page draws: a tree with nothing shared, of bounded size.
#pragma once

#include "findings/subject.hpp"

#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <utility>
#include <vector>

namespace treeweigh {

/// The witness draws first and the run next, and each leaves room for the rest.
inline constexpr std::size_t most_for_witness = 1500;
inline constexpr std::size_t most_for_run = 2700;
inline constexpr std::size_t most_drawn = 3000;

struct DrawnPlace {
    std::uint32_t parent = 0; ///< an earlier step; the root is its own
    std::uint32_t number = 0; ///< among the premises of `parent`
};

/// A drawn step, or the last one on the way to a judgment for which there was no room.
struct Reached {
    std::uint32_t step = 0;
    bool exact = true;
};

class DrawnTree {
public:
    /// Starts with the conclusion alone.
    explicit DrawnTree(const Subject& subject);

    /// Draws the way to a judgment, given as premise numbers from the root.
    Reached draw_path(std::span<const std::uint32_t> premises);

    /// The same for a judgment numbered as by `Tiam::preorder`.
    Reached draw_preorder(std::uint64_t preorder);

    /// Spends the room that is left on the judgments nearest to the root.
    void fill();

    [[nodiscard]] std::uint64_t preorder(std::span<const std::uint32_t> path) const;

    /// Of the whole derivation as a tree. Unless it `is_counted`, there are at least so many.
    [[nodiscard]] std::uint64_t judgments() const { return sizes_.back(); }
    [[nodiscard]] bool is_counted() const;

    /// Holds the steps that are drawn.
    [[nodiscard]] const Outline& outline() const { return outline_; }
    [[nodiscard]] DrawnPlace place(std::uint32_t step) const { return places_[step]; }

    /// Drawn or not.
    [[nodiscard]] std::span<const DerivationId> premises(std::uint32_t step) const {
        return outline_.source().premises(outline_.steps()[step].id);
    }

private:
    std::optional<std::uint32_t> draw(std::uint32_t below, std::uint32_t number, std::size_t most);

    Outline outline_;
    std::vector<std::uint64_t> sizes_; ///< by `DerivationId`, up to the root's
    std::vector<DrawnPlace> places_{DrawnPlace{}};
    std::map<std::pair<std::uint32_t, std::uint32_t>, std::uint32_t> drawn_;
};

} // namespace treeweigh
