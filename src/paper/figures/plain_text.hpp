// Which stretches of a paper's source do nothing but print mathematics, and so may be replaced.
#pragma once

#include "tex/document.hpp"

namespace treeweigh::latex {

class PlainText {
public:
    explicit PlainText(const Document& document);

    /// False if the stretch holds a conditional, a definition, a label, a comment, an unknown
    /// command, text that is not printed, or half of a pair, or if a macro hands it to one of
    /// these. The span's file is the document's.
    [[nodiscard]] bool holds(Span where) const;

private:
    /// For each byte of a file.
    struct SourceMarks {
        std::vector<bool> is_printed;
        std::vector<bool> has_effect;
    };

    const Document& document_;
    std::vector<SourceMarks> files_;
};

} // namespace treeweigh::latex
