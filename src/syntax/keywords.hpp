// The words that a `.deriv` file reserves. No later release may add one.
#pragma once

#include <string_view>

namespace treeweigh {

constexpr bool starts_definition(std::string_view word) {
    return word.size() > 3 && (word == "term" || word == "type" || word == "derivation" ||
                               word == "atom" || word == "import" || word == "check");
}

constexpr bool is_keyword(std::string_view word) {
    return word.size() > 1 && // most names are one letter
           (word == "by" || word == "in" || word == "let" || starts_definition(word));
}

} // namespace treeweigh
