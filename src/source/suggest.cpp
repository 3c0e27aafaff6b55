#include "source/suggest.hpp"

#include <algorithm>

namespace treeweigh {
namespace {

constexpr std::size_t longest_word = 64;

/// Edit distance, in which swapping two neighbours is one edit.
std::size_t distance(std::string_view left, std::string_view right) {
    const std::size_t width = right.size() + 1;
    std::vector<std::size_t> table((left.size() + 1) * width);
    for (std::size_t i = 0; i <= left.size(); ++i) {
        for (std::size_t j = 0; j < width; ++j) {
            const std::size_t at = i * width + j;
            if (i == 0 || j == 0) {
                table[at] = i + j;
                continue;
            }
            const std::size_t change = left[i - 1] == right[j - 1] ? 0 : 1;
            table[at] = std::min(
                {table[at - 1] + 1, table[at - width] + 1, table[at - width - 1] + change});
            if (i > 1 && j > 1 && left[i - 1] == right[j - 2] && left[i - 2] == right[j - 1]) {
                table[at] = std::min(table[at], table[at - 2 * width - 2] + 1);
            }
        }
    }
    return table.back();
}

} // namespace

std::string lower_case(std::string_view word) {
    std::string lower(word);
    for (char& c : lower) {
        c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
    }
    return lower;
}

std::optional<std::string_view> nearest(std::string_view word,
                                        std::span<const std::string_view> candidates) {
    std::optional<std::string_view> best;
    if (word.size() > longest_word) {
        return best;
    }
    const std::string lower = lower_case(word);
    std::size_t to_beat = (word.size() + 1) / 3 + 1;
    for (const std::string_view candidate : candidates) {
        if (candidate == word || candidate.size() > word.size() + 3) {
            continue;
        }
        if (const std::size_t edits = distance(lower, lower_case(candidate)); edits < to_beat) {
            to_beat = edits;
            best = candidate;
        }
    }
    return best;
}

std::vector<std::string_view> split_word(std::string_view word,
                                         const std::function<bool(std::string_view)>& is_known) {
    std::vector<std::string_view> parts;
    if (word.size() > longest_word) {
        return parts;
    }
    // next[i] is where the first name ends in a split of the suffix from i.
    std::vector<std::size_t> next(word.size() + 1, 0);
    next.back() = word.size();
    for (std::size_t from = word.size(); from-- > 0;) {
        for (std::size_t to = word.size(); to > from && next[from] == 0; --to) {
            if (next[to] != 0 && to - from < word.size() &&
                is_known(word.substr(from, to - from))) {
                next[from] = to;
            }
        }
    }
    for (std::size_t at = 0; at < word.size() && next[at] != 0; at = next[at]) {
        parts.push_back(word.substr(at, next[at] - at));
    }
    return parts;
}

} // namespace treeweigh
