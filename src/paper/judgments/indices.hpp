// The scripts of names: an index that is surely arithmetic counts by its value, not by its text.
#pragma once

#include "paper/judgments/input.hpp"

namespace treeweigh::latex {

struct Index {
    std::string key;                  ///< its value if it is surely a number, or else its text
    std::optional<std::string> value; ///< if it can be read as arithmetic
};

/// Of a script, which may list several.
Index indices_of(Input& in, std::span<const Item> script);

/// The `Name::key` of the name that the next expression will be.
std::string key_of(Input& in, std::span<const Item> spelt);

} // namespace treeweigh::latex
