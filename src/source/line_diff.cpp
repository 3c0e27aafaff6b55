// Myers's greedy search, restarted from its furthest point so that its memory stays bounded.
#include "source/line_diff.hpp"

#include <algorithm>

namespace treeweigh {
namespace {

using Lines = std::vector<std::string_view>;

constexpr std::size_t most_differences_at_once = 512;

struct LinePath {
    std::size_t old_line = 0;
    std::size_t new_line = 0;
    bool by_adding = false; ///< its last difference
};

/// Row `d` has the furthest path with `d` differences, for each number of them that add a line.
using LinePaths = std::vector<std::vector<LinePath>>;

/// A path may overshoot the end of one text, and then never reaches the corner.
LinePath slide(const Lines& before, const Lines& after, LinePath path) {
    while (path.old_line < before.size() && path.new_line < after.size() &&
           before[path.old_line] == after[path.new_line]) {
        ++path.old_line;
        ++path.new_line;
    }
    return path;
}

std::vector<LinePath> extend(const Lines& before, const Lines& after,
                             const std::vector<LinePath>& row) {
    std::vector<LinePath> next;
    for (std::size_t adds = 0; adds <= row.size(); ++adds) {
        const bool adding =
            adds == row.size() || (adds > 0 && row[adds - 1].old_line > row[adds].old_line);
        const LinePath from = row[adding ? adds - 1 : adds];
        next.push_back(
            slide(before, after,
                  {from.old_line + (adding ? 0 : 1), from.new_line + (adding ? 1 : 0), adding}));
    }
    return next;
}

void trace_back(const LinePaths& rows, std::size_t adds, std::vector<Change>& changes) {
    std::vector<Change> single;
    for (std::size_t row = rows.size() - 1; row > 0; --row) {
        const bool adding = rows[row][adds].by_adding;
        adds -= adding ? 1 : 0;
        const LinePath from = rows[row - 1][adds];
        single.push_back({from.old_line, adding ? 0U : 1U, from.new_line, adding ? 1U : 0U});
    }
    for (auto next = single.rbegin(); next != single.rend(); ++next) {
        if (changes.empty() || changes.back().old_line + changes.back().removed != next->old_line) {
            changes.push_back(*next);
        } else {
            changes.back().removed += next->removed;
            changes.back().added += next->added;
        }
    }
}

} // namespace

std::vector<std::string_view> split_lines(std::string_view text) {
    Lines lines;
    std::size_t start = 0;
    for (std::size_t at = 0; at < text.size(); ++at) {
        const bool last = at + 1 == text.size();
        if (last || text[at] == '\n' || (text[at] == '\r' && text[at + 1] != '\n')) {
            lines.push_back(text.substr(start, at + 1 - start));
            start = at + 1;
        }
    }
    return lines;
}

std::vector<Change> line_diff(const Lines& before, const Lines& after) {
    const auto progress = [&](const LinePath& path) {
        const bool inside = path.old_line <= before.size() && path.new_line <= after.size();
        return inside ? path.old_line + path.new_line : 0;
    };
    const std::size_t corner = before.size() + after.size();
    std::vector<Change> changes;
    for (LinePath best = slide(before, after, {}); progress(best) < corner;) {
        LinePaths rows{{best}};
        std::size_t adds = 0;
        while (progress(best) < corner && rows.size() <= most_differences_at_once) {
            const auto& row = rows.emplace_back(extend(before, after, rows.back()));
            const auto furthest =
                std::max_element(row.begin(), row.end(), [&](const auto& left, const auto& right) {
                    return progress(left) < progress(right);
                });
            best = *furthest;
            adds = static_cast<std::size_t>(furthest - row.begin());
        }
        trace_back(rows, adds, changes);
    }
    return changes;
}

} // namespace treeweigh
