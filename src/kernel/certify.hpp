// Holds a derivation to what its writer said of it. Nothing else can make a `Theorem`, and only a
// theorem can be reported as `valid` or `verified`.
#pragma once

#include "kernel/kernel.hpp"

#include <optional>
#include <span>

namespace treeweigh {

/// Each relation must hold for every X ≥ 1.
enum class Relation : std::uint8_t { exactly, at_least, at_most };

struct Claim {
    WeightId weight{};
    Relation relation = Relation::exactly;
};

bool meets(const Weights& weights, WeightId weight, Claim claim);

/// What is to be reported. It has no blank, and no variable that a step further down would bind.
struct Statement {
    Judgment judgment;
    std::optional<Claim> claim;
};

/// What the writer said of one step. Its term and its types may have blanks.
struct StatedStep {
    std::optional<Rule> rule; ///< nothing for a step that is cited or inferred whole
    std::uint32_t premises = 0;
    std::optional<std::span<const EnvEntry>> env; ///< in any order
    TermId term{};
    TypeId type = Types::blank;
    std::optional<Claim> claim;
};

class Theorem {
public:
    /// The theorem, if the derivation concludes the statement and has these steps, in preorder.
    static std::optional<Theorem> certify(const Kernel& kernel, const Statement& statement,
                                          std::span<const StatedStep> steps, DerivationId root);

    [[nodiscard]] DerivationId derivation() const { return root_; }

private:
    explicit Theorem(DerivationId root) : root_(root) {}

    DerivationId root_;
};

} // namespace treeweigh
