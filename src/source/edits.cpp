#include "source/edits.hpp"

#include <algorithm>

namespace treeweigh {
namespace {

/// The bytes that end the line of this offset, or else the first line.
std::string line_end_near(const Source& source, std::uint32_t offset) {
    for (const std::uint32_t at : {source.line_end(offset), source.line_end(0)}) {
        if (at < source.text().size()) {
            const std::size_t start = source.byte_offset(at);
            return source.bytes().substr(start, source.byte_offset(at + 1) - start);
        }
    }
    return source.encoded("\n");
}

} // namespace

std::string edited(const Source& source, std::vector<Edit> edits) {
    std::stable_sort(edits.begin(), edits.end(), [](const Edit& left, const Edit& right) {
        return left.offset < right.offset;
    });
    const std::string_view old = source.bytes();
    std::string bytes;
    std::size_t copied = 0;
    for (const Edit& edit : edits) {
        const std::size_t start = source.byte_offset(edit.offset);
        if (start < copied) {
            continue;
        }
        bytes += old.substr(copied, start - copied);
        copied = source.byte_offset(edit.end);
        const std::string line_end = line_end_near(source, edit.offset);
        for (const Fragment& fragment : edit.with) {
            if (fragment.offset != fragment.end) {
                const std::size_t from = source.byte_offset(fragment.offset);
                bytes += old.substr(from, source.byte_offset(fragment.end) - from);
            }
            std::string_view text = fragment.text;
            for (auto at = text.find('\n'); at != std::string_view::npos; at = text.find('\n')) {
                bytes += source.encoded(text.substr(0, at)) + line_end;
                text.remove_prefix(at + 1);
            }
            bytes += source.encoded(text);
        }
    }
    return bytes += old.substr(copied);
}

} // namespace treeweigh
