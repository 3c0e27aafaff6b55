// Code that the document leaves for later: for its own start or end, or for an environment's.
#pragma once

#include "tex/expander.hpp"

#include <map>

namespace treeweigh::latex::expansion {

class Hooks {
public:
    explicit Hooks(Expander& tex);

    /// Appends the code of a hook, which has the name that `\AddToHook` gives it.
    void append(const std::string& name, Tokens& text) const;

    /// A token that runs the code, in doubt if the command in hand is.
    Token keep(const Token& command, Tokens code);

private:
    void add(const Token& token);

    /// LaTeX runs the code of packages first.
    struct HookCode {
        Tokens of_packages;
        Tokens of_document;
    };

    Expander& tex_;
    std::map<std::string, HookCode> hooks_;
};

} // namespace treeweigh::latex::expansion
