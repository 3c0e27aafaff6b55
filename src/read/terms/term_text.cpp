#include "read/terms/term_text.hpp"

#include <algorithm>

namespace treeweigh {
namespace {

constexpr std::string_view white_space = " \t\n\v\f\r";

std::string without_comments(std::string_view file) {
    std::string text(file);
    const auto blank = [&](std::size_t from, std::size_t to) {
        for (; from < std::min(to, text.size()); ++from) {
            text[from] = text[from] == '\n' ? '\n' : ' ';
        }
        return from;
    };
    for (std::size_t at = 0; at < text.size();) {
        const char first = text[at];
        const char second = text[at + 1];
        if (first == '#' || ((first == '-' || first == '/') && second == first)) {
            at = blank(at, text.find('\n', at));
        } else if (first == '/' && second == '*') {
            const std::size_t close = text.find("*/", at + 2);
            at = close == std::string::npos ? blank(at + 2, close) : blank(at, close + 2);
        } else {
            ++at;
        }
    }
    return text;
}

TermText without_final_semicolon(std::string text, std::size_t offset) {
    const std::size_t last = text.find_last_not_of(white_space);
    if (last != std::string::npos && text[last] == ';') {
        text[last] = ' ';
    }
    return {std::move(text), static_cast<std::uint32_t>(offset)};
}

} // namespace

TermText TermText::of(std::string_view file) {
    return without_final_semicolon(without_comments(file), 0);
}

Span TermText::place(FileId file, std::string_view part) const {
    const std::uint32_t start = offset + static_cast<std::uint32_t>(part.data() - text.data());
    return {file, start, start + static_cast<std::uint32_t>(part.size())};
}

std::string_view TermText::trimmed() const {
    const std::string_view front =
        std::string_view(text).substr(0, text.find_last_not_of(white_space) + 1);
    return front.substr(std::min(front.size(), front.find_first_not_of(white_space)));
}

TermLines::TermLines(std::string_view file) : text_(without_comments(file)) {}

std::optional<TermText> TermLines::next() {
    while (at_ < text_.size()) {
        const std::size_t start = at_;
        const std::size_t end = std::min(text_.find('\n', start), text_.size());
        at_ = end + 1;
        TermText line = without_final_semicolon(text_.substr(start, end - start), start);
        if (!line.trimmed().empty()) {
            return line;
        }
    }
    return std::nullopt;
}

} // namespace treeweigh
