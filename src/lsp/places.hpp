// The protocol's names for files and for places in them: URIs, and lines with UTF-16 columns.
#pragma once

#include "lsp/wire.hpp"
#include "source/source.hpp"

#include <string>
#include <string_view>
#include <vector>

namespace treeweigh::lsp {

/// Nothing unless it is a `file:` URI of this computer.
std::optional<std::string> path_of_uri(std::string_view uri);
std::string uri_of_path(const std::string& path);

/// Positions in UTF-8 text, which must outlive this.
class Lines {
public:
    explicit Lines(std::string_view text);

    /// A position past the end of its line, or of the text, means that end.
    [[nodiscard]] std::size_t offset(const Json& position) const;
    [[nodiscard]] Json position(std::size_t offset) const;
    [[nodiscard]] Json range(std::size_t offset, std::size_t end) const;

private:
    std::string_view text_;
    std::vector<std::size_t> starts_;

    // The last position asked for, so that many on one long line take linear time.
    mutable std::size_t known_offset_ = 0;
    mutable std::size_t known_column_ = 0;
};

/// Between offsets of the decoded text and positions in the text as an editor has it.
class Places {
public:
    /// An editor drops the byte-order mark of a file that it opens from disk.
    Places(const Source& source, bool is_on_disk);

    [[nodiscard]] std::uint32_t offset(const Json& position) const;
    [[nodiscard]] Json position(std::uint32_t offset) const {
        return lines_.position(shown(offset));
    }
    [[nodiscard]] Json range(Span span) const {
        return lines_.range(shown(span.offset), shown(span.end));
    }

private:
    [[nodiscard]] std::size_t shown(std::uint32_t offset) const;

    const Source& source_;
    bool is_utf8_;
    std::size_t dropped_; ///< bytes at the start
    Lines lines_;
};

/// The `TextEdit`s that turn one text into the other, each within the lines that differ.
Json text_edits(std::string_view before, std::string_view after);

} // namespace treeweigh::lsp
