// How the author of a paper writes weights and types, as learnt from its own judgments.
#pragma once

#include "induction/formula.hpp"
#include "paper/figures/plain_text.hpp"
#include "paper/judgments/paper.hpp"
#include "repair/paper/edit_padding.hpp"
#include "syntax/corpus.hpp"

namespace treeweigh::latex {

class AuthorsNotation {
public:
    AuthorsNotation(const Document& document, const Paper& paper);

    /// Nothing if it is too long, or has a blank.
    [[nodiscard]] std::optional<std::string> write(Spelling& spelling, SpeltType type) const;
    [[nodiscard]] std::optional<std::string> write(Corpus& corpus,
                                                   const induction::Formula& weight) const;

    /// Whether this stretch of one of the paper's files does nothing but print.
    [[nodiscard]] bool may_replace(const Source& source, Span where) const;

    EditPadding padding; ///< for the texts as they were read

private:
    /// The text before, between and after the parts.
    using Frame = std::vector<std::string>;

    [[nodiscard]] const Frame& frame(Form form, std::size_t parts) const {
        return frames_.at({form, parts});
    }
    [[nodiscard]] std::string name(Spelling& spelling, Label label) const;

    PlainText plain_;
    std::multimap<std::string, FileId> readings_; ///< of each file, by its name
    std::map<std::pair<Form, std::size_t>, Frame> frames_{
        {{Form::star, 0}, {"\\star"}},         {{Form::tree, 0}, {"[\\,]"}},
        {{Form::tree, 1}, {"[", "]"}},         {{Form::arrow, 2}, {"", " \\to ", ""}},
        {{Form::pointer, 0}, {"\\mathsf{X}"}}, {{Form::norm, 1}, {"\\|", "\\|"}}};
    std::map<std::string, std::string> names_;
};

} // namespace treeweigh::latex
