// The one gate for a derivation that has no unknown number and no undefined name. Only `certify`
// makes a `Theorem`, and nothing changes one.
#pragma once

#include "core/status.hpp"
#include "induction/claims.hpp"

#include <array>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <variant>
#include <vector>

namespace treeweigh {

class Theorem;

/// What the writer said of a step, and what search offers for it. The offer is checked.
struct OfferedStep : StatedStep {
    std::span<const Claim> claims;

    /// The kernel's derivation of the step. For a citation, the theorem that it cites. Where there
    /// is neither, the judgment that a rule is to give, or that a leaf assumes.
    std::variant<std::monostate, DerivationId, const Theorem*, Judgment> offer;

    std::uint64_t repeats = 1; ///< the k of `T-Many^k`
};

struct Hypothesis {
    enum class Kind : std::uint8_t {
        leaf,      ///< the judgment has a derivation, which meets the claims
        claim,     ///< the judgment follows from the leaves, but these claims do not
        inherited, ///< one of the theorem that the step cites
    };

    Kind kind{};
    std::uint32_t step = 0; ///< in preorder
    Judgment judgment;
    std::vector<Claim> claims;
};

struct StepClaim {
    std::uint32_t step = 0; ///< in preorder
    Claim claim;
};

/// If the hypotheses hold, the steps are a derivation of the judgment, and all the claims hold.
class Theorem {
public:
    /// The step with this number in preorder. It need last only until the next is asked for.
    using Steps = std::function<const OfferedStep&(std::uint32_t)>;

    /// Nothing unless each step is what was said of it, and the first is `statement`. A claim
    /// that is not shown is refused too, or is a hypothesis if its step rests on one.
    static std::optional<Theorem> certify(Scales& scales, const Judgment& statement,
                                          std::uint32_t count, const Steps& steps,
                                          System system = System::tree);

    [[nodiscard]] Status status() const {
        return hypotheses().empty() ? Status::valid : Status::conditional;
    }

    [[nodiscard]] const Judgment& judgment() const { return judgment_; }

    /// Set exactly when there is no hypothesis.
    [[nodiscard]] std::optional<DerivationId> derivation() const { return root_; }

    /// Both are in preorder.
    [[nodiscard]] std::span<const StepClaim> claims() const;
    [[nodiscard]] std::span<const Hypothesis> hypotheses() const;

    [[nodiscard]] System system() const { return system_; }

    /// What is known of its weight, or of a count.
    [[nodiscard]] induction::Bounds measure(Scales& scales, Quantity quantity) const;

private:
    class Gate;

    using Measures = std::array<induction::Bounds, all_quantities.size()>;

    struct Details {
        std::vector<StepClaim> claims;
        std::vector<Hypothesis> hypotheses;
        std::shared_ptr<const Measures> measures; ///< where there is no derivation
    };

    Theorem(System system, const Judgment& judgment, std::optional<DerivationId> root,
            Details details);

    System system_;
    Judgment judgment_;
    std::optional<DerivationId> root_;
    std::shared_ptr<const Details> details_; ///< null if empty, as for most of a million instances
};

} // namespace treeweigh
