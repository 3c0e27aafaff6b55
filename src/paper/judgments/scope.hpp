// What reading the judgments of a tree gathers, or why it gives up.
#pragma once

#include "paper/figures/surroundings.hpp"
#include "paper/judgments/paper.hpp"

namespace treeweigh::latex {

/// Why a tree is not checked.
struct Unread {
    enum class Kind : std::uint8_t { schema, fragment, other_system, notation, pattern, range };
    Kind kind{};
    std::string detail;
    std::string advice; ///< what to write instead, if there is a way
};

/// One use of a name with a script, or of a ⋆ with a number over it.
struct Scripted {
    ExprId at{};
    std::string stem;
    std::string quoted;
    std::string key;
    bool has_exponent = false;         ///< its superscript may be a number
    std::vector<std::string> readings; ///< as arithmetic and as a list; none if it has no value
};

/// What the trees that share their names say of them: one tree, or a fragment from `show`.
struct NameScope {
    const Legend* legend = nullptr;
    std::size_t first_expr = 0;
    std::size_t first_abbreviation = 0;
    std::map<std::pair<Sort, std::string>, std::size_t> abbreviations;
    std::map<std::size_t, std::string> bodies;                ///< as text, of those from `:=`
    std::vector<std::pair<std::size_t, const Items*>> unread; ///< from the legend
    std::set<std::string> variables;                          ///< bound, or in an environment
    std::set<std::string> indices;                            ///< letters in subscripts
    std::vector<ExprId> differences; ///< such as `n-1`, in the scripts of names of no family
    std::vector<Scripted> scripted;

    // Of a proof for every n
    std::vector<std::span<const Item>> titles; ///< of its cases; none in any other scope
    std::map<std::pair<Sort, std::string>, std::size_t> families;

    /// Of the paper: it draws its numerals in one way, so `\overline{2}` is the term called `2`.
    bool has_one_kind_of_numeral = true;

    /// By key: the same letter with its index read as arithmetic, if that has a known value.
    std::map<std::string, std::optional<std::string>> letter_values;

    /// Null if there is no legend, or no such name in it.
    [[nodiscard]] const Items* in_legend(std::span<const Item> name) const {
        if (legend == nullptr || name.empty()) {
            return nullptr;
        }
        const auto found = legend->find(legend_key(name));
        return found == legend->end() ? nullptr : &found->second.body;
    }
};

} // namespace treeweigh::latex
