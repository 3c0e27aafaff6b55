// Families of terms and types as Coq's recursive definitions, with an equation for each clause.
#pragma once

#include "induction/proof.hpp"
#include "render/coq/expressions.hpp"

#include <string>

namespace treeweigh::coq {

/// Whether the family stands for any linear type. So does one that the program lacks.
bool is_atom(const induction::Program& program, std::uint32_t family);

struct FamilyTexts {
    std::string atoms; ///< variables, for a section
    std::string definitions;
    std::string equations;
};

/// Of the families that `expressions` has met, and of all that those use.
FamilyTexts define_families(Expressions& expressions, const induction::Setting& setting);

} // namespace treeweigh::coq
