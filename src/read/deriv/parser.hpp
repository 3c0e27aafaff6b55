// The way in to the parser. grammar/deriv.ebnf states what it reads.
#pragma once

#include "problems/problem.hpp"
#include "read/deriv/excerpt.hpp"
#include "syntax/corpus.hpp"

#include <functional>
#include <optional>
#include <vector>

namespace treeweigh {

/// Does the work on a stack that holds `max_nesting` levels of a reader that recurses.
using DeepStack = std::function<void(const std::function<void()>&)>;

/// Gives the file its tree, and returns its syntax errors. After each, reading goes on at the
/// next definition. Without a deep stack, the limit on nesting is low.
std::vector<Problem> parse(Corpus& corpus, FileId file, TextKind kind, const DeepStack& deep_stack,
                           std::optional<Excerpt> excerpt = std::nullopt);

} // namespace treeweigh
