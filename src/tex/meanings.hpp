// What each command means, and the groups and branches in which it came to mean that.
#pragma once

#include "tex/macro.hpp"

#include <memory>
#include <set>

namespace treeweigh::latex::expansion {

struct Meaning {
    std::shared_ptr<const Macro> macro;
    const Word* alias = nullptr; ///< after `\let` to what is no macro
};

/// A conditional that is open.
struct Condition {
    bool is_decided = false;
    bool in_else = false;
    std::set<const Word*> defined; ///< in the first branch of one that is not decided
};

class Meanings {
public:
    /// The commands of `fixed` take no meaning.
    Meanings(Words& words, Input& input, std::string_view fixed)
        : words_(words), input_(input), fixed_(fixed) {}

    /// A word that was given none is an alias of itself.
    [[nodiscard]] Meaning of(const Word* word) const;

    void assign(const Word* word, Meaning meant);
    void define(const Word* word, Macro macro);

    void open_group() { groups_.push_back(saved_.size()); }
    void close_group();

    bool next_is_global = false; ///< for one assignment
    std::vector<Condition> conditions;

private:
    Words& words_;
    Input& input_;
    std::string_view fixed_;

    std::vector<Meaning> meanings_; ///< by the number of the word
    std::vector<std::pair<const Word*, Meaning>> saved_;
    std::vector<std::size_t> groups_;
};

} // namespace treeweigh::latex::expansion
