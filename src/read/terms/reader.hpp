// The way in to the readers of terms, and what they know of each other.
#pragma once

#include "problems/problem.hpp"
#include "read/terms/term_text.hpp"
#include "syntax/corpus.hpp"

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace treeweigh {

enum class TermSyntax : std::uint8_t { plain, ait, blc, blc8 };

inline constexpr std::array term_syntaxes{TermSyntax::plain, TermSyntax::ait, TermSyntax::blc,
                                          TermSyntax::blc8};

/// As `--syntax` spells it.
constexpr std::string_view syntax_name(TermSyntax syntax) {
    constexpr std::array names{"plain", "ait", "blc", "blc8"};
    return names.at(raw(syntax));
}

/// The text that a reader of `blc8` takes, and that its messages show: each byte as eight bits.
std::string unpacked_bits(std::string_view bytes);

class TermReader {
public:
    TermReader(TermSyntax syntax, DeepStack deep_stack)
        : syntax_(syntax), deep_stack_(std::move(deep_stack)) {}

    /// Gives the file the tree of `text`, which is part of it. Returns the syntax errors, and
    /// warnings of what was probably meant otherwise.
    std::vector<Problem> read(Corpus& corpus, FileId file, const TermText& text) const;

    /// A warning, if a text that was read as one term has one on each of its lines.
    [[nodiscard]] std::optional<Problem> joined_lines(FileId file, const TermText& text) const;

    /// Adds a hint to an error in `text`, if other flags would make closed terms of it.
    void suggest_flags(Problem& error, const TermText& text) const;

private:
    [[nodiscard]] TermReader with(TermSyntax other) const { return {other, deep_stack_}; }

    std::vector<Problem> parse_text(Corpus& corpus, FileId file, const TermText& text) const;
    [[nodiscard]] bool is_closed_term(const TermText& text) const;

    /// How many lines there are, if there are several and each is a closed term, and otherwise 0.
    [[nodiscard]] std::uint64_t closed_lines(std::string_view text) const;

    [[nodiscard]] std::optional<Problem> definitions(FileId file, const TermText& text) const;

    TermSyntax syntax_;
    DeepStack deep_stack_;
};

} // namespace treeweigh
