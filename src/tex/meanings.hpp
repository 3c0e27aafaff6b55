// What each command means. A meaning is known, or it is in doubt.
#pragma once

#include "tex/macro.hpp"

#include <map>
#include <memory>

namespace treeweigh::latex::expansion {

struct Alternatives;

struct Meaning {
    std::shared_ptr<const Macro> macro;
    const Word* alias = nullptr; ///< if it is no macro: itself, or what `\let` made it
    bool is_declared = false;    ///< it exists, as a length or a symbol, but is not followed
    std::shared_ptr<const Alternatives> doubt; ///< then the above is the first of these
};

/// What a command may mean, beside what unknown commands may have made of it.
struct Alternatives {
    Doubt why;
    std::vector<Meaning> all; ///< macros first
};

inline Meaning meaning_of(Macro macro) { return {std::make_shared<const Macro>(std::move(macro))}; }

/// The meaning of `word` where it is one of these two, or something unknown.
Meaning either(const Word* word, Doubt why, const Meaning& first, const Meaning& second);

/// What `\global` and its kin say of the assignment after them.
struct Prefixes {
    bool is_global = false;
    bool is_long = false;
    bool is_protected = false;
};

class Meanings {
    struct Slot {
        Meaning meaning;
        std::size_t level = 0; ///< of the group in which it was set
    };

public:
    /// What one branch set, by the number of the word.
    using Changes = std::map<std::uint32_t, Slot>;

    /// The commands of `fixed` take no meaning.
    Meanings(Words& words, Input& input, std::string_view fixed)
        : words_(words), input_(input), fixed_(fixed) {}

    [[nodiscard]] Meaning of(const Word* word) const;

    /// The same for a test or an expansion, whose result then shares any doubt.
    Meaning use(const Word* word);

    /// In doubt if some doubt was `met`.
    void assign(const Word* word, Meaning meant, bool is_global = false);
    void define(const Word* word, Macro macro, bool is_global = false) {
        assign(word, meaning_of(std::move(macro)), is_global);
    }

    /// A command that is spelt like `word`, and means this whatever is assigned later.
    const Word* freeze(const Word* word, Meaning meant);

    void open_group() { groups_.push_back({saved_.size(), globals_.size()}); }

    /// With a doubt, the group may have been none, or may not have been run: what it set is in
    /// doubt. If the doubt `lasts`, it may be run at any time, and no assignment settles that.
    void close_group(const std::optional<Doubt>& doubt, bool lasts);

    /// The group may have ended here, and another begun: what it set so far is in doubt.
    void restart_group(const Doubt& doubt);

    /// `end_branch` undoes what was set since `begin_branch`.
    void begin_branch() { branches_.push_back(journal_.size()); }
    Changes end_branch();

    /// One of these branches was run. What they do not agree on is in doubt.
    void merge(const std::vector<Changes>& branches, const Doubt& why);

    std::optional<Doubt> met; ///< by the command in hand
    Prefixes prefixes;

private:
    struct Change {
        const Word* word = nullptr;
        Slot old;
    };
    struct GroupStart {
        std::size_t saved = 0;
        std::size_t globals = 0;
    };

    [[nodiscard]] Slot slot(const Word* word) const;
    void put(const Word* word, Slot next);
    void set(const Word* word, Meaning meant, bool is_global);
    void doubt_similar(std::string_view start, const Meaning& meant, bool is_global);

    Words& words_;
    Input& input_;
    std::string_view fixed_;

    std::vector<Slot> slots_;                  ///< by the number of the word
    std::map<std::uint32_t, Meaning> lasting_; ///< what may come back at any time

    std::vector<GroupStart> groups_;
    std::vector<Change> saved_;   ///< to be restored when its group ends
    std::vector<Change> globals_; ///< inside groups

    std::vector<std::size_t> branches_; ///< where each starts in the journal
    std::vector<Change> journal_;
};

} // namespace treeweigh::latex::expansion
