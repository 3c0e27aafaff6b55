#include "render/text/diff.hpp"

#include "render/text/diagnostic.hpp"
#include "source/line_diff.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace treeweigh {
namespace {

constexpr std::size_t context_lines = 3;

std::string_view diffable(const Source& source) {
    return source.encoded("\n") == "\n" ? source.bytes() : source.text();
}

/// An empty range is named by the line before it.
std::string hunk_range(std::size_t first, std::size_t count) {
    return count == 1 ? std::to_string(first + 1)
                      : fmt::format("{},{}", count == 0 ? first : first + 1, count);
}

} // namespace

std::string unified_diff(const std::string& name, const std::string& before,
                         const std::string& after, bool colour) {
    const Source old_source(name, before);
    const Source new_source(name, after);
    const auto old_lines = split_lines(diffable(old_source));
    const auto new_lines = split_lines(diffable(new_source));
    const std::vector<Change> changes = line_diff(old_lines, new_lines);
    std::string text = changes.empty() ? "" : fmt::format("--- {0}\n+++ {0}\n", harmless(name));
    const auto add = [&](char sign, const auto& lines, std::size_t first, std::size_t end) {
        for (; first < end; ++first) {
            const std::string_view line = lines[first];
            const std::string body = sign + std::string(line.substr(0, line.find('\n')));
            text += paint(body, sign == '-' ? Ink::red : Ink::green, colour && sign != ' ') + "\n";
            text += line.ends_with('\n') || line.ends_with('\r') ? ""
                                                                 : "\\ No newline at end of file\n";
        }
    };
    const auto old_end = [](const Change& change) { return change.old_line + change.removed; };
    for (auto first = changes.begin(); first != changes.end();) {
        auto last = first;
        while (last + 1 != changes.end() &&
               (last + 1)->old_line <= old_end(*last) + 2 * context_lines) {
            ++last;
        }
        const std::size_t lead = std::min(context_lines, first->old_line);
        const std::size_t tail = std::min(context_lines, old_lines.size() - old_end(*last));
        std::size_t line = first->old_line - lead;
        const std::size_t new_line = first->new_line - lead;
        text +=
            paint(fmt::format("@@ -{} +{} @@", hunk_range(line, old_end(*last) + tail - line),
                              hunk_range(new_line, last->new_line + last->added + tail - new_line)),
                  Ink::cyan, colour) +
            "\n";
        for (; first != last + 1; ++first) {
            add(' ', old_lines, line, first->old_line);
            add('-', old_lines, first->old_line, old_end(*first));
            add('+', new_lines, first->new_line, first->new_line + first->added);
            line = old_end(*first);
        }
        add(' ', old_lines, line, line + tail);
    }
    return text;
}

} // namespace treeweigh
