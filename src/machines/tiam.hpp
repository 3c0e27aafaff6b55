// The TIAM, which follows a ⋆ round a derivation. It has no log and no tape.
#pragma once

#include "kernel/kernel.hpp"
#include "machines/code.hpp"
#include "machines/tiam_code.hpp"

#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

namespace treeweigh {

/// One layer of a type context: `T → 𝔸`, or `𝕃⟨𝔸⟩ → A` with the hole in a leaf of the source.
struct Layer {
    std::uint32_t depth = 0; ///< of the leaf; 0 when the hole is in the target
    std::uint32_t leaf = 0;  ///< which leaf, from 0
    std::uint64_t star = 0;  ///< which ⋆ of this layer's arrow the hole is

    [[nodiscard]] bool in_target() const { return depth == 0; }
    [[nodiscard]] Line branch_size() const { return in_target() ? one_bullet : Line{depth, 0}; }
};

/// Directions are the λIAM's. A derivation is drawn with its root at the bottom, so the paper
/// writes `Direction::down`, which goes towards the premises, as ↑ on a ⋆.
class Tiam {
public:
    /// Starts on the ⋆ of the conclusion. Throws as `unfold` does.
    Tiam(const Kernel& kernel, DerivationId runnable) : Tiam(unfold(kernel, runnable)) {}
    explicit Tiam(TiamCode code) : code_(std::move(code)) {}

    /// Takes the transition that applies, if any.
    std::optional<Transition> step() {
        return direction_ == Direction::down ? step_down(occurrence()) : step_up(occurrence());
    }

    [[nodiscard]] const TiamCode& code() const { return code_; }
    [[nodiscard]] const Occurrence& occurrence() const { return code_.occurrences[at_]; }
    [[nodiscard]] DerivationId judgment() const { return occurrence().step; }

    /// Of the judgment in the unshared tree, from 0, counting T-Many and T-None too.
    [[nodiscard]] std::uint64_t preorder() const { return occurrence().preorder; }

    /// Which ⋆ of the judgment's type, from 0, left to right; `uncounted` if it is past that.
    [[nodiscard]] std::uint64_t star() const { return context_.empty() ? 0 : context_.back().star; }

    [[nodiscard]] Direction direction() const { return direction_; }

    /// The type context, innermost layer first.
    [[nodiscard]] std::span<const Layer> context() const { return context_; }

    /// That of the type context, plus X for each T-Many below the judgment.
    [[nodiscard]] Line branch_size() const {
        return context_size_ + Line{occurrence().many_below, 0};
    }

private:
    std::optional<Transition> step_down(const Occurrence& here);
    std::optional<Transition> step_up(const Occurrence& here);

    void enter_target(const Occurrence& owner);
    void enter_leaf(std::uint32_t leaf);
    void push(Layer layer);
    Layer pop();

    Transition go(Transition transition, Direction direction, std::uint32_t to) {
        direction_ = direction;
        at_ = to;
        return transition;
    }

    TiamCode code_;
    std::uint32_t at_ = 0;
    Direction direction_ = Direction::down;
    std::vector<Layer> context_;
    Line context_size_;
};

} // namespace treeweigh
