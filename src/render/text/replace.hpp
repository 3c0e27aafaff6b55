// Boost has this too, in headers that take a second to compile.
#pragma once

#include <string>
#include <string_view>

namespace treeweigh {

/// Requires an `old` that is not empty.
inline std::string with_all_replaced(std::string_view text, std::string_view old,
                                     std::string_view fresh) {
    std::string made;
    for (auto at = text.find(old); at != std::string_view::npos; at = text.find(old)) {
        made.append(text.substr(0, at)).append(fresh);
        text.remove_prefix(at + old.size());
    }
    return made.append(text);
}

} // namespace treeweigh
