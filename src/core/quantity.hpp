// What a claim can be about: the weight, or one of the three counts of time.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>

namespace treeweigh {

enum class Quantity : std::uint8_t { space, transitions, krivine, beta };

inline constexpr std::array all_quantities{Quantity::space, Quantity::transitions,
                                           Quantity::krivine, Quantity::beta};

/// As a claim spells it.
constexpr std::string_view quantity_name(Quantity quantity) {
    constexpr std::array names{"space", "transitions", "krivine", "beta"};
    return names.at(static_cast<std::size_t>(quantity));
}

} // namespace treeweigh
