// Claims as a row holds them, in the syntax of the language.
#pragma once

#include "core/lists.hpp"
#include "core/quantity.hpp"

#include <string>
#include <string_view>

namespace treeweigh {

/// Whether the first claim says what it is about, as `beta = n` does and `2nX` does not.
inline bool starts_named(std::string_view claims) {
    return any_of(all_quantities, [&](Quantity quantity) {
        return claims.starts_with(std::string(quantity_name(quantity)) + " ");
    });
}

} // namespace treeweigh
