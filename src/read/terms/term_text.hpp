// The text of a `.lam` or `.blc` file, or of `-e`, with all that is not part of a term blanked.
#pragma once

#include "read/deriv/parser.hpp"

#include <optional>
#include <string>
#include <string_view>

namespace treeweigh {

/// A stretch of a file, with spaces in place of its comments and of a final `;`.
struct TermText {
    std::string text;
    std::uint32_t offset = 0; ///< where it stands in the file

    /// All of a file. Of a `/*` that is never closed, those two characters stay.
    static TermText of(std::string_view file);

    [[nodiscard]] Excerpt excerpt() const { return {text, offset}; }

    /// `part` is a view of `text`.
    [[nodiscard]] Span place(FileId file, std::string_view part) const;

    /// All of it but the space at both ends.
    [[nodiscard]] std::string_view trimmed() const;
};

/// The lines of a file that are not blank or a comment, one at a time.
class TermLines {
public:
    explicit TermLines(std::string_view file);

    std::optional<TermText> next();

private:
    std::string text_;
    std::size_t at_ = 0;
};

} // namespace treeweigh
