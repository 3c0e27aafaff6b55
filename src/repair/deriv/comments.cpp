#include "repair/deriv/comments.hpp"

#include <algorithm>
#include <map>

namespace treeweigh::repair {
namespace {

std::uint32_t end_of_line(std::string_view text, std::uint32_t offset) {
    return static_cast<std::uint32_t>(std::min(text.find('\n', offset), text.size()));
}

/// Each with the space before it, and with the line end before that if it has its line to itself.
std::vector<Fragment> dropped_comments(std::string_view text, const Edit& edit) {
    std::vector<bool> kept(edit.end - edit.offset);
    for (const Fragment& fragment : edit.with) {
        for (std::uint32_t at = fragment.offset; at < fragment.end; ++at) {
            kept[at - edit.offset] = true;
        }
    }
    std::vector<Fragment> dropped;
    for (std::uint32_t at = edit.offset; at < edit.end; ++at) {
        if (text[at] != '#' && !text.substr(at).starts_with("--")) {
            continue;
        }
        const auto before = static_cast<std::uint32_t>(text.find_last_not_of(" \t", at - 1));
        if (!kept[at - edit.offset]) {
            dropped.push_back(
                {text[before] == '\n' ? before : before + 1, end_of_line(text, at), ""});
        }
        at = end_of_line(text, at);
    }
    return dropped;
}

} // namespace

Edit keep_comments(std::string_view text, Edit edit) {
    const std::vector<Fragment> dropped = dropped_comments(text, edit);
    if (dropped.empty()) {
        return edit;
    }
    const std::uint32_t last = end_of_line(text, edit.end);
    edit.with.push_back({edit.end, last, ""});
    edit.end = last;
    std::map<std::uint32_t, std::vector<Fragment>> before_line_end{{last, {}}};
    for (const Fragment& fragment : edit.with) {
        for (std::uint32_t at = fragment.offset; at < fragment.end; ++at) {
            if (text[at] == '\n') {
                before_line_end[at];
            }
        }
    }
    for (const Fragment& comment : dropped) {
        auto home = before_line_end.lower_bound(comment.end);
        if (text[comment.offset] == '\n' && home != before_line_end.begin()) {
            --home;
        }
        home->second.push_back(comment);
    }
    std::vector<Fragment> all;
    for (Fragment& fragment : edit.with) {
        for (auto home = before_line_end.lower_bound(fragment.offset);
             home != before_line_end.end() && home->first < fragment.end; ++home) {
            all.push_back({fragment.offset, home->first, ""});
            all.insert(all.end(), home->second.begin(), home->second.end());
            fragment.offset = home->first;
        }
        all.push_back(std::move(fragment));
    }
    all.insert(all.end(), before_line_end[last].begin(), before_line_end[last].end());
    edit.with = std::move(all);
    return edit;
}

} // namespace treeweigh::repair
