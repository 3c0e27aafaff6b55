#include "findings/results.hpp"

#include "syntax/printer.hpp"

namespace treeweigh {

std::string term_text(const RankedTerm& term) {
    Store store;
    Spelling spelling(store);
    return print(spelling, spelling.spell(build_term(store.terms, term)), Notation::ascii(), uncut);
}

} // namespace treeweigh
