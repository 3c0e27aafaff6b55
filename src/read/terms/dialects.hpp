// Readers of terms in other languages than that of `.deriv` files. Each gives the file its tree,
// which has no `whole` if the text could not be read to the end, and returns its syntax errors.
#pragma once

#include "problems/problem.hpp"
#include "read/terms/term_text.hpp"
#include "syntax/corpus.hpp"

#include <vector>

namespace treeweigh {

/// The language of Tromp's AIT collection: one name for each `\`, no need for the dot, and a
/// recursive `let`.
std::vector<Problem> read_ait(Corpus& corpus, FileId file, const TermText& text);

/// Binary λ-calculus: `00` t, `01` t u, and n ones and a zero for the nth binder out. Bits that
/// were packed are padded to a whole byte, and the term's input may follow them.
std::vector<Problem> read_blc(Corpus& corpus, FileId file, const TermText& text, bool was_packed);

} // namespace treeweigh
