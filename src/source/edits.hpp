// Changes to a text that leave all its other bytes as they were saved.
#pragma once

#include "source/source.hpp"

#include <cstdint>
#include <string>
#include <vector>

namespace treeweigh {

/// A stretch of the old text, and then new text in UTF-8 with `\n` line ends.
struct Fragment {
    std::uint32_t offset = 0;
    std::uint32_t end = 0;
    std::string text;
};

/// Offsets are in the decoded text.
struct Edit {
    std::uint32_t offset = 0;
    std::uint32_t end = 0;
    std::vector<Fragment> with;

    static Edit replacing(std::uint32_t offset, std::uint32_t end, std::string text) {
        return {offset, end, {{0, 0, std::move(text)}}};
    }
    static Edit replacing(Span where, std::string text) {
        return replacing(where.offset, where.end, std::move(text));
    }
};

/// The bytes of the file after the edits. New text takes its encoding and its line ends. An edit
/// that overlaps an earlier one is left out.
std::string edited(const Source& source, std::vector<Edit> edits);

} // namespace treeweigh
