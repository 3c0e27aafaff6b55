// The paper's type system, and the two flat ones on which it builds.
#pragma once

#include "core/quantity.hpp"

#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>

namespace treeweigh {

enum class System : std::uint8_t { tree, sequence, multi };

inline constexpr std::array all_systems{System::tree, System::sequence, System::multi};

/// Whether a tree may be an item of another. Where it may not, T-Many adds no brackets, and it may
/// be folded into T-App.
constexpr bool nests(System system) { return system == System::tree; }

/// Whether `[A, B]` and `[B, A]` differ. Where they do not, the items are kept sorted.
constexpr bool is_ordered(System system) { return system != System::multi; }

/// As a `system` line spells it.
constexpr std::string_view system_name(System system) {
    constexpr std::array names{"tree", "sequence", "multi"};
    return names.at(static_cast<std::size_t>(system));
}

/// What a bare number on the turnstile measures, unless the writer says otherwise.
constexpr Quantity usual_quantity(System system) {
    constexpr std::array usual{Quantity::space, Quantity::transitions, Quantity::krivine};
    return usual.at(static_cast<std::size_t>(system));
}

} // namespace treeweigh
