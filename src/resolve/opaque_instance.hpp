// The value of an instance that has no text to unfold: an atom, a name that a paper leaves
// undefined, or one whose clause depends on an unknown.
#pragma once

#include "resolve/families.hpp"

#include <cstdint>
#include <functional>

namespace treeweigh {

namespace induction {
struct Call;
enum class Shape : std::uint8_t;
} // namespace induction

/// What is known of a type whose clause depends on an unknown.
using StuckShapes = std::function<induction::Shape(const induction::Call&)>;

/// Finishes such an instance. `shape_of_stuck` may be empty where there are no unknowns.
void make_opaque(Families& families, InstanceId id, const StuckShapes& shape_of_stuck);

} // namespace treeweigh
