// A stretch of a user's text.
#pragma once

#include <cstdint>

namespace treeweigh {

enum class FileId : std::uint32_t {};

/// A chain of macros, kept by the `Corpus`.
enum class Expansion : std::uint32_t { none };

/// In bytes of the decoded text; `Source::byte_offset` leads back to the file's own.
struct Span {
    FileId file{};
    std::uint32_t offset = 0;
    std::uint32_t end = 0;
    Expansion via = Expansion::none; ///< set where a macro that is used here made the text

    /// By offsets alone.
    [[nodiscard]] bool holds(Span inner) const {
        return offset <= inner.offset && inner.end <= end;
    }
    /// A cursor at either end counts.
    [[nodiscard]] bool touches(std::uint32_t at) const { return offset <= at && at <= end; }

    bool operator==(const Span&) const = default;
};

} // namespace treeweigh
