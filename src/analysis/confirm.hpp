// The exact bound, put to the test: a derivation's weight against a real run of the λIAM.
#pragma once

#include "core/status.hpp"
#include "kernel/kernel.hpp"
#include "kernel/rule_counts.hpp"
#include "machines/code.hpp"
#include "machines/iam.hpp"

#include <cstdint>
#include <functional>
#include <optional>

namespace treeweigh {

using Runner = std::function<IamRun(const Code&, std::uint64_t max_steps)>;

/// The `Runner` that is the λIAM and nothing more.
inline IamRun run_quietly(const Code& code, std::uint64_t max_steps) {
    return run_iam(code, max_steps);
}

class Confirmation {
public:
    std::optional<IamRun> run;         ///< unless it is undecided
    std::optional<LimitReached> limit; ///< if it is undecided
    Count needed_transitions;          ///< the derivation's states, less one
    std::optional<DerivationId> tree;  ///< whose weight is the space, once it is known

    /// `verified`, `mismatch` or `undecided`
    [[nodiscard]] Status status() const { return status_; }

private:
    friend Confirmation confirm(const Kernel& kernel, DerivationId runnable,
                                std::uint64_t max_steps, const Runner& runner);
    friend Confirmation confirm_flat(Kernel& kernel, DerivationId runnable, RuleCounts& counts,
                                     std::uint64_t max_krivine_steps, std::uint64_t max_steps,
                                     const Runner& runner);

    Status status_ = Status::undecided;
};

/// Requires a closed `⊢ t : ⋆` in tree types. A run that would pass `max_steps`, or a term that is
/// too large, is undecided and nothing runs. Otherwise the machine gets exactly the transitions
/// that the derivation foretells, and must finish on the last of them in exactly the weight's
/// space.
Confirmation confirm(const Kernel& kernel, DerivationId runnable, std::uint64_t max_steps,
                     const Runner& runner);

inline Confirmation confirm(const Kernel& kernel, DerivationId runnable, std::uint64_t max_steps) {
    return confirm(kernel, runnable, max_steps, run_quietly);
}

/// The same in a flat system. The Krivine machine must take exactly the steps that the derivation
/// counts. Its run gives the one tree derivation, which must have the same counts, and is
/// confirmed.
Confirmation confirm_flat(Kernel& kernel, DerivationId runnable, RuleCounts& counts,
                          std::uint64_t max_krivine_steps, std::uint64_t max_steps,
                          const Runner& runner);

} // namespace treeweigh
