// What must go round a new text, so that TeX reads it where it read the old.
#pragma once

#include "tex/document.hpp"

#include <map>
#include <set>
#include <string>

namespace treeweigh::latex {

/// Appends, with a space where a letter would lengthen the name of a command before it.
void put(std::string& text, std::string_view more);

class EditPadding {
public:
    explicit EditPadding(const Document& document);

    /// `text` as it must stand in place of `old`, in one of the document's sources.
    [[nodiscard]] std::string fitted(std::string text, const Source& source, Span old) const;

private:
    /// By file name and offset, the commands that take the one token there as an argument. Each
    /// strips a pair of braces as it hands the argument on.
    std::map<std::string, std::map<std::uint32_t, std::set<std::uint32_t>>> takers_;
};

} // namespace treeweigh::latex
