// Terms and types for the page: bounded runs of text, with one part marked where a machine is.
#pragma once

#include "findings/recording.hpp"
#include "syntax/printer.hpp"

#include <cstdint>
#include <span>
#include <string>
#include <vector>

namespace treeweigh::html {

/// The letters are those that `formula` in dom.js reads.
enum class Ink : char { symbol = 's', variable = 'v', abbreviation = 'a', cut = 'c' };

struct Run {
    Ink ink{};
    std::string text;
};

using InkedText = std::vector<Run>;

struct Marked {
    InkedText before;
    InkedText focus;
    InkedText after;
};

class Typesetter {
public:
    /// A term, a type or an environment is cut after about `pieces` pieces.
    Typesetter(Spelling& spelling, std::size_t pieces) : spelling_(spelling), pieces_(pieces) {}

    InkedText whole(const Printable& value);

    /// Marks the ⋆ at the end of the path, and unfolds only the abbreviations that hold it. Past
    /// `type_levels`, the mark is on the cut that stands for the rest.
    Marked star_in(TypeId type, std::span<const std::uint32_t> path);

    /// The whole term with a subterm marked, and the abbreviations round that unfolded.
    Marked subterm(const SpeltCode& names, Position at);

    /// The binder of a variable occurrence, with ⟨·⟩ for the occurrence.
    InkedText binder_context(const SpeltCode& names, Position occurrence);

    /// Whether anything so far was cut short.
    [[nodiscard]] bool has_cut() const { return has_cut_; }

private:
    struct Room {
        std::size_t levels;
        std::size_t pieces; ///< for all that lies beside the way to the focus
    };

    Marked surround(const SpeltCode& names, Position at, Position top, SpeltTerm focus, Room room);
    void add(InkedText& formula, Piece piece);
    void add(InkedText& formula, Glyph glyph) { add(formula, Piece{glyph}); }
    void add(InkedText& formula, const Printable& value, std::size_t pieces);
    void add_operand(InkedText& formula, SpeltTerm term, Role role, std::size_t pieces);
    void add_neighbours(InkedText& before, InkedText& after, std::span<const TypeId> items,
                        std::size_t chosen, std::size_t pieces);

    Spelling& spelling_;
    std::size_t pieces_;
    bool has_cut_ = false;
};

} // namespace treeweigh::html
