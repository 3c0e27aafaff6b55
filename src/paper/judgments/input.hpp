// A place in a formula, from which terms, types and weights are read. Readers throw `Unread`.
#pragma once

#include "paper/judgments/scope.hpp"

#include <functional>

namespace treeweigh::latex {

inline bool holds(Span outer, Span inner) { return outer.file == inner.file && outer.holds(inner); }

/// As `\overline{n+1}` is. What is in it is its subscript.
inline bool is_numeral(const Item& item) { return among(item.text, "overline underline"); }

class Input;

/// Reads one expression from where the input stands.
using Phrase = ExprId (*)(Input&);

class Input {
public:
    Input(const Document& source, const Defined& names, Paper& into, NameScope& own)
        : document(source), defined(names), paper(into), scope(own) {}

    /// For a trial reading of a part of this formula, which leaves no trace in its paper.
    [[nodiscard]] Input aside(Paper& into, NameScope& own) const;

    const Document& document;
    const Defined& defined;
    Paper& paper;
    NameScope& scope;

    /// Reads all of `part`, which stands inside `outer`, and comes back to this place.
    void inside(std::span<const Item> part, Span outer, const std::function<void()>& read);
    ExprId whole(std::span<const Item> part, Span outer, Phrase phrase);

    /// For each call that may lead back to its caller, so that the depth stays bounded.
    ExprId deeper(Phrase phrase);

    [[nodiscard]] std::span<const Item> items() const { return items_; }
    [[nodiscard]] Span surrounding() const { return outer_; }
    [[nodiscard]] std::size_t at() const { return at_; }
    [[nodiscard]] bool done() const { return at_ == items_.size(); }
    [[nodiscard]] const Item& peek() const { return items_[at_]; }
    [[nodiscard]] const Item& last() const { return items_[at_ - 1]; }
    [[nodiscard]] bool sees(std::string_view symbols) const;
    [[nodiscard]] bool sees_keyword(std::string_view word) const;
    [[nodiscard]] bool sees_name() const;

    const Item& take() { return items_[at_++]; }
    void move_to(std::size_t place) { at_ = place; }
    bool accept(std::string_view symbols);
    void expect(std::string_view symbol);
    void close(std::string_view bracket);
    [[noreturn]] void refuse(std::string_view wanted) const;

    /// Adds the expression that the items from `start` to here spell.
    ExprId make(Form form, std::size_t start, std::vector<ExprId> parts = {},
                std::uint64_t number = 0);

private:
    void descend();

    std::span<const Item> items_;
    std::size_t at_ = 0;
    Span outer_;
    std::size_t depth_ = 0;
};

} // namespace treeweigh::latex
