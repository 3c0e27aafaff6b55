// The commands that give a word its meaning.
#pragma once

#include "tex/expander.hpp"

namespace treeweigh::latex::expansion {

/// Of `[2][default]`.
std::vector<Parameter> latex_parameters(Input& input);

/// Of xparse's `{s O{x} m}`. With a kind that is not known, the definition is in doubt.
std::vector<Parameter> xparse_parameters(Expander& tex, const Token& command);

class Definitions {
public:
    explicit Definitions(Expander& tex);

    /// At the end: runs, in doubt, each macro that only a package or an unknown name may have
    /// called.
    void run_unused();

private:
    void define(const Token& name, Macro macro, bool is_global, bool is_renewed);
    void prefix(const Token& token);
    void def(const Token& token);
    void let(const Token& token);
    void new_command(const Token& token);
    void math_operator(const Token& token);
    void paired_delimiter(const Token& token);

    struct OwnMacro {
        Token name;
        std::shared_ptr<const Macro> macro;
        bool is_for_others = false; ///< it replaces one of LaTeX's or a package's
    };

    Expander& tex_;
    std::map<std::uint32_t, OwnMacro> latest_; ///< by the number of the word
};

} // namespace treeweigh::latex::expansion
