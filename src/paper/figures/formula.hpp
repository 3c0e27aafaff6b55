// Mathematics as a reader sees it: symbols with their scripts, and no colours, spaces or braces.
#pragma once

#include "core/lists.hpp"
#include "tex/tokens.hpp"

#include <span>
#include <string>
#include <vector>

namespace treeweigh::latex {

enum class ItemKind : std::uint8_t { name, number, symbol, unknown };

struct Item;
using Items = std::vector<Item>;

struct Item { // NOLINT(misc-no-recursion): scripts nest to a bounded depth
    ItemKind kind{};
    std::string text; ///< one spelling for each symbol, in Unicode; a Greek letter by its name
    std::string font; ///< of a name, such as `mathbb`
    Span where;       ///< with its scripts
    Items sub;
    Items sup;
    bool spaced = false; ///< some space is before it, if only in the source

    [[nodiscard]] bool is(std::string_view symbol) const {
        return kind == ItemKind::symbol && text == symbol;
    }
    [[nodiscard]] bool is_one_of(std::string_view symbols) const {
        return kind == ItemKind::symbol && among(text, symbols);
    }
    [[nodiscard]] bool is_plain() const { return sub.empty() && sup.empty(); }
    /// In such a font a letter is another letter. Other fonts are only a matter of style.
    [[nodiscard]] bool has_alphabet() const { return among(font, "mathbb mathcal mathfrak"); }
};

inline bool has(std::span<const Item> items, std::string_view symbols) {
    return any_of(items, [&](const Item& item) { return item.is_one_of(symbols); });
}

/// The tokens may be any stretch of a document, balanced or not.
Items items_of(std::span<const Token> tokens);

/// Such as `T_{n+1}`. Two formulas that look alike have the same.
std::string text_of(std::span<const Item> items);

/// The same for a message, with Greek letters as such.
std::string quoted(std::span<const Item> items);

/// At the commas that are in no bracket.
void split_at_commas(std::span<const Item> items, std::vector<std::span<const Item>>& out);

bool is_turnstile(const Token& token);

} // namespace treeweigh::latex
