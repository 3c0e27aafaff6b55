// The cost of every instance of a family, as formulas.
#pragma once

#include "core/quantity.hpp"
#include "induction/formula.hpp"

#include <array>
#include <cstdint>
#include <optional>
#include <string>

namespace treeweigh {

struct ClosedForm {
    induction::Formula formula; ///< each letter is a whole argument
    std::string text;           ///< in the syntax of a claim
    std::uint64_t from = 0;     ///< it holds where every letter is at least this
    bool proved = false;        ///< or else it only fits some instances
};

/// In the order of `Quantity`.
using ClosedForms = std::array<std::optional<ClosedForm>, all_quantities.size()>;

} // namespace treeweigh
