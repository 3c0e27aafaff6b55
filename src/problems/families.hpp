// Problems of the search for the cost of a family of terms.
#pragma once

#include "problems/problem.hpp"

namespace treeweigh {

namespace fault {

inline constexpr Fault no_derivation_found =
    limit("not-proved", "no derivation for every {0} was found");
inline constexpr Fault only_conjectured = limit(
    "not-proved", "no formula was proved for the {0}; what fits the instances is a conjecture");
inline constexpr Fault nothing_fits = limit(
    "not-proved", "no formula was found that fits the {0} of the {1} instances that were tried");
inline constexpr Fault too_many_letters =
    unusable("usage", "at most two letters can stand for every number, and this has {0}");

} // namespace fault

namespace hint {

inline constexpr Hint try_growth{
    "`treeweigh growth` tabulates and plots the instances, for a term with the letter n"};
inline constexpr Hint at_instance{"this is the instance {0} of {1}"};

} // namespace hint

} // namespace treeweigh
