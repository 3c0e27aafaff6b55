// Guesses at what a misspelt word was meant to be.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace treeweigh {

/// The candidate that is fewest slips of the keyboard away, if one is near enough.
std::optional<std::string_view> nearest(std::string_view word,
                                        std::span<const std::string_view> candidates);

/// `word` cut into two or more known names, as `xx` into `x` and `x`; otherwise empty.
std::vector<std::string_view> split_word(std::string_view word,
                                         const std::function<bool(std::string_view)>& is_known);

std::string lower_case(std::string_view word);

} // namespace treeweigh
