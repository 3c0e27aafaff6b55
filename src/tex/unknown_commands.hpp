// What a command may have done whose meaning we do not have: set a meaning, chosen among its
// arguments, kept them for later, or read a file. Its name and its arguments tell which to fear.
#pragma once

#include "tex/conditionals.hpp"
#include "tex/files.hpp"

namespace treeweigh::latex::expansion {

enum class Suspicion : std::uint8_t {
    unclassified,
    none,        ///< it is a standard command that only prints
    any,         ///< nothing is known of it
    test,        ///< as in `\IfStrEq`
    may_define,  ///< its name starts as a definition's does, as in `\foreach`
    does_define, ///< its name ends as a definition's does, as in `\csdef`
};

class UnknownCommands {
public:
    UnknownCommands(Expander& tex, Conditionals& conditionals, Files& files);

private:
    /// What may be one of its arguments.
    struct Candidate {
        enum class Shape : std::uint8_t { braced, bracketed, bare, sign };
        Shape shape = Shape::braced;
        Tokens tokens; ///< with its braces or brackets
    };
    using Candidates = std::vector<Candidate>;

    void run(const Token& token);
    Suspicion suspicion_of(const Word* word);
    Candidates take_candidates(const Token& token, Suspicion suspicion);
    bool is_bare_name(const Token& command, const Token& name, Suspicion suspicion);
    void doubt_names(const Token& command, Suspicion suspicion, Candidates& candidates);
    void doubt_spelt_name(const Token& command, const std::string& name, bool is_global);
    void note_files(const Token& command, const Candidates& candidates);

    Expander& tex_;
    Conditionals& conditionals_;
    Files& files_;
    std::vector<Suspicion> suspicions_; ///< by the number of the word
};

} // namespace treeweigh::latex::expansion
