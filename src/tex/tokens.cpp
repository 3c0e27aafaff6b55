#include "tex/tokens.hpp"

#include <algorithm>

namespace treeweigh::latex {

std::string text_of(std::span<const Token> tokens) {
    std::string text;
    for (const Token& token : tokens) {
        text += token.is(Category::space) ? "" : token.text();
    }
    return text;
}

std::string spaced_text(std::span<const Token> tokens) {
    std::string text;
    for (const Token& token : tokens) {
        text += token.is(Category::space) && text.empty() ? "" : token.text();
    }
    return text.erase(text.find_last_not_of(' ') + 1);
}

Span cover(Span first, Span second) {
    if (first.file == second.file) {
        first.offset = std::min(first.offset, second.offset);
        first.end = std::max(first.end, second.end);
    }
    return first;
}

bool among(std::string_view word, std::string_view words) {
    for (auto at = words.find(word); !word.empty() && at != std::string_view::npos;
         at = words.find(word, at + 1)) {
        const std::size_t end = at + word.size();
        if ((at == 0 || words[at - 1] == ' ') && (end == words.size() || words[end] == ' ')) {
            return true;
        }
    }
    return false;
}

const Word* Words::get(std::string_view text, Category category) {
    const std::size_t which = category == Category::begin ? 1 : category == Category::end ? 2 : 0;
    const bool is_cached = which == 0 && text.size() == 1 && is_ascii(text[0]);
    if (is_cached && ascii_.at(static_cast<unsigned char>(text[0])) != nullptr) {
        return ascii_.at(static_cast<unsigned char>(text[0]));
    }
    auto& table = tables_.at(which);
    if (const auto found = table.find(text); found != table.end()) {
        return found->second;
    }
    words_.push_back({std::string(text), category, static_cast<std::uint32_t>(words_.size())});
    const Word* word = &words_.back();
    table.emplace(word->text, word);
    if (is_cached) {
        ascii_.at(static_cast<unsigned char>(text[0])) = word;
    }
    return word;
}

const Word* Words::twin(const Word* word) {
    words_.push_back({word->text, word->category, static_cast<std::uint32_t>(words_.size())});
    return &words_.back();
}

} // namespace treeweigh::latex
