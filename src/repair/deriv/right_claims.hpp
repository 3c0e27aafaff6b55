// Whether a claim holds, and what to claim. In a family that is a formula, which is guessed from
// the first instances of the clause.
#pragma once

#include "elaborate/refute.hpp"
#include "repair/deriv/written_steps.hpp"

#include <memory>

namespace treeweigh::repair {

bool claim_holds(Written& written, const WrittenClaim& claim, DerivationId derivation);

class RightClaims {
public:
    explicit RightClaims(Written& written);

    /// Whether the step's claim holds in those of the first instances whose rules hold.
    bool holds_elsewhere(std::uint32_t step, const WrittenClaim& claim);

    /// A claim that holds, in place of this one, which may have no text yet. Nothing if no formula
    /// fits.
    std::optional<std::string> text(std::uint32_t step, const WrittenClaim& claim,
                                    DerivationId derivation);

private:
    /// The clause at these numbers, and at types of unknown weight. Null if it has no such
    /// instance.
    Written* instance_at(const Values& values);
    std::optional<std::string> fitted_weight(std::uint32_t step, bool from_below);
    std::optional<std::string> fitted_count(std::uint32_t step, Quantity count);

    Written& written_;
    std::vector<Symbol> numbers_; ///< the parameters that are numbers
    Trial trial_;
    std::unique_ptr<Elaborator> aside_;
    std::map<Values, std::unique_ptr<Written>> instances_;
    int too_costly_ = 0;
};

} // namespace treeweigh::repair
