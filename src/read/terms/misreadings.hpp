// Binders that the plain syntax accepts, but probably not as their writer meant them.
#pragma once

#include "problems/problem.hpp"
#include "read/terms/term_text.hpp"
#include "syntax/corpus.hpp"

#include <vector>

namespace treeweigh {

/// At most one warning of each kind. The file's tree is that of `text`.
std::vector<Problem> misreadings(const Corpus& corpus, FileId file, const TermText& text);

} // namespace treeweigh
