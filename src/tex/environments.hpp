// Environments: their definitions, their ends, and those whose text is not typeset.
#pragma once

#include "tex/hooks.hpp"

namespace treeweigh::latex::expansion {

/// The start of an environment whose text is verbatim, or left out.
Meaning skipping_meaning(Words& words, Span where);

class Environments {
public:
    Environments(Expander& tex, const Hooks& hooks);

    /// Of `\documentclass` in a part of the paper: the part's preamble, which is taken.
    Tokens take_preamble();

    /// The file that is being read ends where its document begins.
    void read_preamble_only() { preamble_only_ = tex_.input.depth(); }

private:
    void new_environment(const Token& token);
    void new_document_environment(const Token& token);
    void set_excluded(const Token& token);
    void keep_text(const Token& token);
    void begin(const Token& token);
    void end(const Token& token);
    void stop(const Token& token);
    void skip_text(const Token& token);
    void skip_inline(const Token& token);
    void define(const std::string& name, Macro opening, Macro closing);
    void add_if_defined(const std::string& command, Span where, Tokens& text);

    Expander& tex_;
    const Hooks& hooks_;

    Span begun_at_;                  ///< the last `\begin` that the author wrote
    std::vector<std::string> begun_; ///< its environment, and those that its code began
    std::vector<std::size_t> parts_; ///< how deep the files are that are documents of their own
    std::size_t preamble_only_ = 0;
};

} // namespace treeweigh::latex::expansion
