// The way in to the parser. grammar/deriv.ebnf states what it reads.
#pragma once

#include "problems/problem.hpp"
#include "syntax/corpus.hpp"

#include <functional>
#include <optional>
#include <string_view>
#include <vector>

namespace treeweigh {

enum class TextKind : std::uint8_t {
    definitions, ///< a `.deriv` file
    term,        ///< a `.lam` file, or the text of `-e`
    instances,   ///< what may follow `check`, as in `-d 'w<0..3>'`
};

/// What to read in place of a file's whole text: a part of it, or a copy with comments blanked.
struct Excerpt {
    std::string_view text;    ///< a NUL follows it
    std::uint32_t offset = 0; ///< where it stands in the file
};

/// Does the work on a stack that holds `max_nesting` levels of a reader that recurses.
using DeepStack = std::function<void(const std::function<void()>&)>;

/// Gives the file its tree, and returns its syntax errors. After each, reading goes on at the
/// next definition. Without a deep stack, the limit on nesting is low.
std::vector<Problem> parse(Corpus& corpus, FileId file, TextKind kind, const DeepStack& deep_stack,
                           std::optional<Excerpt> excerpt = std::nullopt);

} // namespace treeweigh
