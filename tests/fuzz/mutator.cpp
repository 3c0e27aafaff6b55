// Nearly every change to single bytes is a syntax error. Putting one word or bracketed group of
// a text in the place of another keeps it readable, and so reaches the elaborator and the kernel.
#include "read/deriv/scan.hpp"
#include "source/characters.hpp"
#include "syntax/keywords.hpp"

#include <random>
#include <string>
#include <string_view>
#include <vector>

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" std::size_t LLVMFuzzerMutate(char* data, std::size_t size, std::size_t max_size);

namespace treeweigh {
namespace {

/// Pieces of one kind can often stand for each other.
enum class Kind : std::uint8_t { term, type, number, arguments, premises, justification, name };

struct Slice {
    Kind kind;
    std::size_t at;
    std::size_t size;
};

Kind kind_of_group(char opener) {
    switch (opener) {
    case '(': return Kind::term;
    case '[': return Kind::type;
    case '<': return Kind::arguments;
    default: return Kind::premises;
    }
}

std::vector<Slice> pieces_of(const std::string& text) {
    std::vector<Slice> pieces;
    std::vector<std::size_t> open;
    const char* end = text.data() + text.size();
    for (std::size_t at = 0; at < text.size(); ++at) {
        const char next = text[at];
        std::size_t past = at;
        while (scan::ascii_name_characters.at(static_cast<unsigned char>(text[past]))) {
            ++past;
        }
        const std::string_view word(&text[at], past - at);
        if (next == '#') {
            at = static_cast<std::size_t>(scan::skip_space(&text[at], end) - text.data()) - 1;
        } else if (word == "by") {
            past = std::min(text.find_first_of("{};\n", at), text.size());
            pieces.push_back({Kind::justification, at, past - at});
            at = past - 1;
        } else if (!word.empty()) {
            if (!starts_definition(word)) {
                pieces.push_back({is_digit(next) ? Kind::number : Kind::name, at, past - at});
            }
            at = past - 1;
        } else if (next == '*') {
            pieces.push_back({Kind::type, at, 1});
        } else if (text.compare(at, 2, "->") == 0) {
            ++at;
        } else if (std::string_view("([{<").find(next) != std::string_view::npos) {
            open.push_back(at);
        } else if (std::string_view(")]}>").find(next) != std::string_view::npos && !open.empty()) {
            pieces.push_back({kind_of_group(text[open.back()]), open.back(), at + 1 - open.back()});
            open.pop_back();
        }
    }
    return pieces;
}

std::string transplant(std::string text, std::minstd_rand& random) {
    std::vector<Slice> pieces = pieces_of(text);
    if (pieces.empty()) {
        return text;
    }
    const Slice target = pieces[random() % pieces.size()];
    if (random() % 8 == 0) {
        const bool step = target.kind == Kind::justification;
        return text.replace(target.at, target.size,
                            step ? (random() % 2 == 0 ? "by ?" : "by auto") : "_");
    }
    if (random() % 8 != 0) {
        std::erase_if(pieces, [&](const Slice& piece) { return piece.kind != target.kind; });
    }
    const Slice source = pieces[random() % pieces.size()];
    return text.replace(target.at, target.size, text.substr(source.at, source.size));
}

} // namespace
} // namespace treeweigh

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" std::size_t LLVMFuzzerCustomMutator(char* data, std::size_t size, std::size_t max_size,
                                               unsigned seed) {
    std::minstd_rand random(seed);
    if (random() % 3 == 0) {
        return LLVMFuzzerMutate(data, size, max_size);
    }
    return treeweigh::transplant({data, size}, random).copy(data, max_size);
}
