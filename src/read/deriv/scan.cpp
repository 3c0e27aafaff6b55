#include "read/deriv/scan.hpp"

#include <algorithm>
#include <cstring>

namespace treeweigh::scan {

[[gnu::noinline]] const char* skip_much_space(const char* at, const char* end) {
    for (;;) {
        while (*at == ' ' || (*at >= '\t' && *at <= '\r')) {
            ++at;
        }
        if (*at != '#' && (*at != '-' || at[1] != '-')) {
            return at;
        }
        const void* line_end = std::memchr(at, '\n', static_cast<std::size_t>(end - at));
        at = line_end == nullptr ? end : static_cast<const char*>(line_end);
    }
}

std::string_view command_at(const char* at, const char* end, std::string_view commands) {
    const std::string_view word = *at == '\\' ? word_at(at + 1, end) : std::string_view();
    for (std::size_t length = 0; !word.empty() && !commands.empty();
         commands.remove_prefix(std::min(length + 1, commands.size()))) {
        length = std::min(commands.find(' '), commands.size());
        if (commands.substr(0, length) == word) {
            return {at, word.size() + 1};
        }
    }
    return {};
}

bool is_lambda_word(std::string_view word, const char* end) {
    if (word != "lambda") {
        return false;
    }
    const char* first = skip_space(word.data() + word.size(), end);
    const char* at = first;
    for (word = word_at(at, end); !word.empty() && !is_keyword(word); word = word_at(at, end)) {
        at = skip_space(at + word.size(), end);
    }
    const std::string_view rest(at, end);
    return at != first &&
           (rest.starts_with('.') || rest.starts_with("->") || rest.starts_with("→"));
}

bool only_a_term(const char* at, const char* end) {
    constexpr int most_tokens = 500; // or deep nesting would take quadratic time
    int angles = 0;
    int words = 0;
    bool has_call = false;
    for (int read = 0; read < most_tokens && at != end; ++read) {
        if (angles == 0 && (*at == '>' || *at == ',')) {
            break;
        }
        const bool is_arrow = *at == '-' && at[1] == '>';
        const std::string_view word = word_at(at, end);
        const std::string_view token = !word.empty() ? word
                                       : is_arrow    ? std::string_view(at, 2)
                                                     : token_at(at, end);
        if (token == "<" || angles > 0) {
            has_call = true;
            angles += token == "<" ? 1 : 0;
            angles -= token == ">" ? 1 : 0;
        } else if (token == "\\" || token == "λ" || token == "let") {
            return true;
        } else if (!word.empty()) {
            ++words;
        } else if (token != "(" && token != ")") {
            break;
        }
        if (has_call && words > 1) {
            return true;
        }
        at = skip_space(at + token.size(), end);
    }
    return false;
}

} // namespace treeweigh::scan
