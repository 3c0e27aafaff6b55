// Where only TeX can tell which of several texts comes next, each is run in turn from the same
// state. What they print is in doubt, and so is each meaning on which they do not agree.
#pragma once

#include "tex/groups.hpp"

namespace treeweigh::latex::expansion {

struct Fork {
    Doubt doubt;
    std::vector<Tokens> branches;
    bool decides_nothing = false; ///< the tokens themselves are in doubt, so no test on them counts
    const Word* command = nullptr; ///< if the branches are its meanings
};

class Branches {
public:
    Branches(Document& document, Input& input, Meanings& meanings, Groups& groups)
        : document_(document), input_(input), meanings_(meanings), groups_(groups) {}

    /// A branch may take arguments from the text after the fork. The others see that text too.
    void open(Fork fork);

    /// The file that is so deep may end here, or may not be read at all.
    void doubt_rest_of_file(std::size_t nesting, const Doubt& doubt);

    /// Before each token: goes on to the next branch, or closes the fork, if a branch has ended.
    void advance();

    /// Closes the forks in files so deep, without their other branches.
    void abandon(std::size_t nesting);

    [[nodiscard]] std::optional<Doubt> doubt() const;

    /// The doubt on all that is run, if a fork that is open decides nothing.
    [[nodiscard]] const std::optional<Doubt>& doubt_on_tests() const;

    /// Which of its meanings is being tried for the command, if one is.
    [[nodiscard]] std::optional<std::size_t> choice(const Word* command) const;
    [[nodiscard]] bool tries_a_meaning() const;

private:
    struct OpenFork {
        Fork fork;
        std::size_t first_token = 0;
        std::size_t groups = 0;
        std::optional<Doubt> on_tests;
        std::vector<Meanings::Changes> changes; ///< of the branches that have ended
        Tokens borrowed;                        ///< the most that one of them took
        std::size_t fewest = SIZE_MAX;
        bool is_last = false; ///< the branch in hand
    };

    void push(Fork fork);
    void start(const Tokens& branch);
    void end_branch();
    void close();

    Document& document_;
    Input& input_;
    Meanings& meanings_;
    Groups& groups_;

    std::vector<OpenFork> open_;
    std::optional<std::pair<std::size_t, Doubt>> ending_; ///< waits for the forks in that file
};

} // namespace treeweigh::latex::expansion
