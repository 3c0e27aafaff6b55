#include "paper/figures/plain_text.hpp"

#include "paper/figures/vocabulary.hpp"

namespace treeweigh::latex {

PlainText::PlainText(const Document& document) : document_(document) {
    for (const Source& source : document.sources) {
        const std::vector<bool> none(source.text().size() + 1);
        files_.push_back({none, none});
    }
    const auto note_effect = [&](Span where) {
        files_[raw(where.file)].has_effect[where.offset] = true;
    };
    for (const Span where : document.effects) {
        if (where.end > 0) {
            note_effect(where);
        }
    }
    bool is_in_name = false; // the argument of `\label`, `\ref` or their kin
    for (const Token& token : document.tokens) {
        const Role role =
            token.is(Category::command) ? vocabulary(token.text()).role : Role::symbol;
        const bool takes_name =
            role == Role::cites || among(token.text(), R"(\label \tag \index \hypertarget)");
        if (takes_name || role == Role::unknown || role == Role::new_line ||
            token.word->category >= Category::begin || token.is("&") ||
            (is_in_name && token.where.via == Expansion::none)) {
            note_effect(token.where);
        } else if (token.where.via == Expansion::none) {
            files_[raw(token.where.file)].is_printed[token.where.offset] = true;
        }
        is_in_name = takes_name || (is_in_name && !token.is(Category::close));
    }
}

bool PlainText::holds(Span where) const {
    const SourceMarks& marks = files_[raw(where.file)];
    const std::string_view text = document_.text(where);
    std::ptrdiff_t braces = 0;
    std::ptrdiff_t pairs = 0;
    bool is_in_dollars = false;
    for (std::size_t at = 0; at < text.size() && braces >= 0 && pairs >= 0;) {
        const std::size_t start = at++;
        const char first = text[start];
        if (marks.has_effect[where.offset + start] || first == '%' || first == '#' ||
            ((is_letter(first) || is_digit(first)) && !marks.is_printed[where.offset + start])) {
            return false;
        }
        braces += first == '{' ? 1 : first == '}' ? -1 : 0;
        is_in_dollars = is_in_dollars != (first == '$');
        if (first != '\\') {
            continue;
        }
        while (at < text.size() && (is_letter(text[at]) || text[at] == '@')) {
            ++at;
        }
        at += at == start + 1 ? 1U : 0U;
        const std::string_view name = text.substr(start, at - start);
        pairs += among(name, R"(\left \begingroup \bgroup \( \[)") ? 1 : 0;
        pairs -= among(name, R"(\right \endgroup \egroup \) \])") ? 1 : 0;
        // These reach past the stretch, to the end of the group.
        if (braces == 0 && (vocabulary(name).role == Role::switches || name == "\\color")) {
            return false;
        }
    }
    return braces == 0 && pairs == 0 && !is_in_dollars;
}

} // namespace treeweigh::latex
