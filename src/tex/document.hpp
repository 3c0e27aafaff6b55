// A LaTeX document with its own macros expanded and its files put in.
#pragma once

#include "problems/problem.hpp"
#include "source/source.hpp"
#include "tex/tokens.hpp"

#include <deque>
#include <set>
#include <string>
#include <vector>

namespace treeweigh::latex {

/// One link in a chain of macros. An `Expansion` is one more than its index.
struct MacroUse {
    const Word* macro = nullptr;
    Span definition;
    Expansion outer = Expansion::none;
};

/// A token that a command took as a whole argument.
struct BareArgument {
    Token command;
    Span argument;
};

/// What follows `% treeweigh:`.
struct Comment {
    Span where;
    std::size_t position = 0; ///< the number of tokens that were out by then
};

/// Stands where an endless macro was given up.
inline constexpr std::string_view endless_mark = "\\endless macro";

/// Why only TeX can know something.
struct Doubt {
    enum class Kind : std::uint8_t {
        condition, ///< that cannot be decided
        command,   ///< that is not known
        unused,    ///< macro, which a package may call
    };
    Kind kind = Kind::condition;
    Span where;                 ///< of the cause
    const Word* name = nullptr; ///< whose meaning it put in doubt, if the doubt came that way
};

/// Tokens that TeX may not print, or not so. There may be none between the two places.
struct DoubtfulText {
    std::size_t begin = 0;
    std::size_t end = 0;
    Doubt doubt;
};

/// The `FileId` of each span here is an index into `sources`, and belongs to no corpus.
struct Document {
    std::deque<Source> sources;
    std::vector<std::string> paths;
    Words words;
    Tokens tokens;
    std::vector<DoubtfulText> doubtful; ///< in order, and apart
    std::vector<Span> effects;          ///< source text that does more than give tokens
    std::vector<MacroUse> uses;
    std::vector<BareArgument> unbraced; ///< by the document's own macros
    std::vector<Comment> comments;
    std::set<std::string, std::less<>> packages;
    std::vector<Problem> problems;

    [[nodiscard]] const Source& source(Span span) const { return sources[raw(span.file)]; }
    [[nodiscard]] std::uint32_t line(Span span) const { return source(span).line(span.offset); }
    [[nodiscard]] std::string_view text(Span span) const {
        return std::string_view(source(span).text()).substr(span.offset, span.end - span.offset);
    }
};

} // namespace treeweigh::latex
