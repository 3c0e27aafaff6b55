// TeX's conditionals, which a `\fi` ends.
#pragma once

#include "tex/expander.hpp"

namespace treeweigh::latex::expansion {

class Conditionals {
public:
    explicit Conditionals(Expander& tex);

    /// Whether a `\fi` ends this command of a package, which was just taken.
    bool is_unknown_conditional(const Token& token);

    /// Runs each branch of the conditional that starts at this token.
    void undecided(const Token& token);

    /// Of text such as `2>1`. What it cannot read stays in the input.
    std::optional<bool> compare_numbers();

private:
    enum class Ending : std::uint8_t { at_or, at_else, at_fi };

    void conditional(const Token& token);
    void select_case(const Token& token);
    void end_branch(const Token& token);
    std::optional<bool> test(const Token& token);
    std::optional<bool> compare_meanings(const Token& left, const Token& right);
    std::optional<bool> compare_characters();
    std::optional<std::int64_t> number();
    std::optional<Token> next_of_test();
    Ending skip_branch(const Token& start, Tokens* kept);

    Expander& tex_;
    std::vector<Span> open_;                  ///< the tests of those whose branch is being run
    std::optional<std::size_t> open_at_test_; ///< how many there were when the test in hand began
};

} // namespace treeweigh::latex::expansion
