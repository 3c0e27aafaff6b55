// The lines in which two texts differ.
#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

namespace treeweigh {

/// Each with its line end: LF, CRLF or CR.
std::vector<std::string_view> split_lines(std::string_view text);

/// `removed` lines from `old_line` give way to `added` lines from `new_line`. Lines count from 0.
struct Change {
    std::size_t old_line = 0;
    std::size_t removed = 0;
    std::size_t new_line = 0;
    std::size_t added = 0;

    [[nodiscard]] std::size_t lines() const { return removed > added ? removed : added; }
};

/// In order, and never adjacent. The fewest there can be, unless hundreds of lines differ.
std::vector<Change> line_diff(const std::vector<std::string_view>& before,
                              const std::vector<std::string_view>& after);

} // namespace treeweigh
