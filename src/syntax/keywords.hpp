// The words that a `.deriv` file reserves. No later release may add one.
#pragma once

#include <string_view>

namespace treeweigh {

constexpr bool starts_definition(std::string_view word) {
    return word == "term" || word == "type" || word == "derivation" || word == "atom" ||
           word == "import" || word == "check";
}

constexpr bool is_keyword(std::string_view word) {
    return word == "by" || word == "in" || word == "let" || starts_definition(word);
}

} // namespace treeweigh
