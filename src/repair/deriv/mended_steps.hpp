// The target derivation, laid over the written steps so as to keep as many of them as it can.
#pragma once

#include "repair/deriv/synthesis.hpp"
#include "repair/deriv/written_steps.hpp"

namespace treeweigh::repair {

enum class Reason : std::uint8_t {
    rule,
    kept,      ///< a citation or an `auto` that is right as it is
    automatic, ///< too large to write out
};

struct MendedStep {
    DerivationId target{};
    SpeltTerm term{};
    Reason reason = Reason::rule;
    std::optional<std::uint32_t> step;  ///< the written step that becomes this one
    std::optional<std::uint32_t> place; ///< the written step that stood here, if just one did
    std::vector<MendedStep> premises;
    std::optional<std::uint64_t> repeats; ///< set if it stays a `T-Many^k`, or keeps its splices
};

/// With `afresh`, only the conclusion is kept. Throws `Unmendable` if there is too much to write.
/// The result is as deep as the steps are nested, and a few hundred more.
MendedStep mended_steps(Written& written, Synthesis& synthesis, std::uint32_t step,
                        DerivationId target, bool afresh);

} // namespace treeweigh::repair
