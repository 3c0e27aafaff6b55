// A closed `⊢ t : ⋆` has one derivation, which inference finds. Laid over the written steps, it
// fills `by auto`, and says what a hole needs and which type would have worked.
#pragma once

#include "analysis/closed_judgments.hpp"
#include "analysis/flatten.hpp"
#include "elaborate/proof_tree.hpp"

#include <map>
#include <optional>
#include <variant>

namespace treeweigh {

class AutoFill {
public:
    /// With `fills_holes`, a `by ?` counts as `by auto`.
    AutoFill(Project& project, std::uint64_t max_krivine_steps, bool fills_holes)
        : project_(project), routes_(project.kernel, max_krivine_steps),
          closed_(project.kernel, routes_), fills_holes_(fills_holes) {}

    /// Gives a derivation to each `by auto` and each closed leaf that is only assumed, where it
    /// can, as if the step cited it. True if it filled any. A leaf that has none is an error.
    bool fill(ProofTree& proof);

    /// Sets `inferred` on the steps that follow the one derivation of the root, if the root is a
    /// closed `⊢ t : ⋆` whose derivation is cheap to find.
    void advise(ProofTree& proof);

    /// Why a `by auto` is still unfilled, or nothing if a budget was the cause.
    [[nodiscard]] std::optional<Problem> obstacle(const ProofTree& proof,
                                                  std::uint32_t index) const;

private:
    [[nodiscard]] bool is_closed_star(const ProofStep& step) const;
    [[nodiscard]] bool is_wanted(const ProofStep& step) const;
    std::optional<DerivationId> infer_if_cheap(TermId term);
    bool settle_assumed(ProofTree& proof, ProofStep& step);
    void stand_in(ProofTree& proof, ProofStep& step, DerivationId found) const;
    [[nodiscard]] std::optional<std::vector<DerivationId>> premises_for(const ProofTree& proof,
                                                                        std::uint32_t index) const;
    void pair_up(std::vector<ProofStep*> written, std::vector<DerivationId> offered) const;
    DerivationId in_system(const ProofTree& proof, DerivationId tree);
    void pass_up(ProofTree& proof, std::uint32_t index) const;

    Project& project_;
    Routes routes_;
    ClosedJudgments closed_;
    bool fills_holes_;
    std::map<TermId, std::variant<Inferred, LimitReached>> inferred_;
    std::map<TermId, std::optional<DerivationId>> advised_;
    std::map<System, Flattening> flattenings_;
    std::uint64_t advice_left_ = 4'000'000; ///< nodes that advice may make, beyond the budget
};

} // namespace treeweigh
