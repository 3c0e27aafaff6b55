// Conditionals. Where the answer is unknown both branches are read, and the command stays in the
// text, so that a tree which holds one is not misread.
#pragma once

#include "tex/expander.hpp"

namespace treeweigh::latex::expansion {

class Conditionals {
public:
    explicit Conditionals(Expander& tex);

private:
    void set_switch(const std::string& name, bool value);
    [[nodiscard]] std::optional<bool> switch_value(const std::string& name);
    void new_if(const Token& token);
    void set_boolean(const Token& token);
    void conditional(const Token& token);
    std::optional<bool> primitive_test(std::string_view name);
    std::optional<bool> compare_numbers();
    [[nodiscard]] bool same_meaning(const Word* left, const Word* right) const;
    bool skip_branch(bool stops_at_else);
    void end_branch(const Token& token);
    void choose(const Token& token);
    std::optional<bool> latex_test(std::string_view name);
    std::optional<bool> ifthen_test(const Tokens& test);
    std::optional<bool> ifthen_atom(const Token& first);

    Expander& tex_;
};

} // namespace treeweigh::latex::expansion
