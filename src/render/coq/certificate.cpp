#include "render/coq/certificate.hpp"

#include "render/coq/lemmas.hpp"
#include "render/coq/library.hpp"
#include "render/coq/tables.hpp"
#include "syntax/printer.hpp"

#include <fmt/format.h>

namespace treeweigh::coq {
namespace {

std::string whole_file(Spelling& spelling, Label name, const Development& development,
                       bool standalone) {
    std::string file = comment("A certificate from treeweigh for " +
                               print(spelling, name, Notation::ascii(), comment_pieces) +
                               ". The statement is at the end.");
    file += standalone ? fmt::format("\n{}\n", library())
                       : fmt::format("\nFrom Treeweigh Require Import {}.\n", development.needs);
    file += development.text + "\n";
    for (const std::string& theorem : development.theorems) {
        file += fmt::format("Print Assumptions {}.\n", theorem);
    }
    return file;
}

} // namespace

std::string certificate(const Subject& subject, bool standalone) {
    if (subject.is_flat()) {
        throw Refused("the library has tree types only, and this derivation is flat");
    }
    return whole_file(subject.spelling, subject.name,
                      subject.kernel.has_atoms(subject.root) ? by_lemmas(subject)
                                                             : by_tables(subject),
                      standalone);
}

std::string certificate(const ProofSubject& subject, bool standalone) {
    if (!nests(subject.proof->proved->system())) {
        throw Refused("the library has tree types only, and this proof is flat");
    }
    return whole_file(subject.spelling, subject.range, by_lemmas(subject), standalone);
}

} // namespace treeweigh::coq
