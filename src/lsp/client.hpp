// What the editor said that it understands.
#pragma once

#include "lsp/wire.hpp"

#include <set>

namespace treeweigh::lsp {

/// The numbers by which the protocol tells symbols, or completions, apart.
class Kinds {
public:
    Kinds() = default;
    explicit Kinds(const Json& value_set);

    /// `wanted`, or else `basic`, which is one of the first version's, or else any that it knows.
    [[nodiscard]] int choose(int wanted, int basic) const;

private:
    std::set<int> known_; ///< none if it knows just those of the first version
};

struct Client {
    bool markdown = false;
    bool nested_symbols = false;
    bool action_literals = false; ///< otherwise an action must be a command
    bool preferred_actions = false;
    bool applies_edits = false;
    Kinds symbol_kinds;
    Kinds completion_kinds;

    static Client of(const Json& initialize_params);
};

} // namespace treeweigh::lsp
