#include "render/html/formula.hpp"

#include "source/characters.hpp"

#include <algorithm>
#include <optional>

namespace treeweigh::html {
namespace {

constexpr std::size_t longest_name = 120; // bytes; a name may be repeated many thousand times
constexpr std::size_t fewest_pieces = 6;
constexpr std::size_t neighbours = 3; // of an item of a tree, on each side

Ink ink_of(Glyph glyph) {
    switch (glyph) {
    case Glyph::variable: return Ink::variable;
    case Glyph::abbreviation:
    case Glyph::number:
    case Glyph::unknown_number:
    case Glyph::open_arguments:
    case Glyph::close_arguments: return Ink::abbreviation;
    default: return Ink::symbol;
    }
}

std::optional<Glyph> closing_of(Glyph glyph) {
    switch (glyph) {
    case Glyph::open: return Glyph::close;
    case Glyph::open_tree: return Glyph::close_tree;
    case Glyph::open_arguments: return Glyph::close_arguments;
    default: return std::nullopt;
    }
}

void append(InkedText& formula, Run run) {
    if (!formula.empty() && formula.back().ink == run.ink) {
        formula.back().text += run.text;
    } else {
        formula.push_back(std::move(run));
    }
}

InkedText join(InkedText left, const InkedText& right) {
    for (const Run& run : right) {
        append(left, run);
    }
    return left;
}

bool needs_parentheses(TermForm form, Role role) {
    const bool extends_right = form == TermForm::lam || form == TermForm::let;
    return (role == Role::function && extends_right) ||
           (role == Role::argument && (extends_right || form == TermForm::app));
}

std::size_t share(std::size_t pieces, std::size_t levels) {
    return std::max(fewest_pieces, pieces / std::max(levels, std::size_t{1}));
}

} // namespace

void Typesetter::add(InkedText& formula, Piece piece) {
    if (piece.glyph == Glyph::cut) {
        has_cut_ = true;
        formula.push_back({Ink::cut, "…"});
        return;
    }
    const Symbols& symbols = spelling_.store().symbols;
    if (piece.glyph != Glyph::variable && piece.glyph != Glyph::abbreviation) {
        append(formula, {ink_of(piece.glyph), piece_text(symbols, piece, Notation::paper())});
        return;
    }
    const std::string_view name = symbols.text(id_at<Symbol>(piece.value));
    std::size_t length = std::min(name.size(), longest_name);
    while (length < name.size() && is_continuation(name[length])) {
        --length; // back to the start of a character
    }
    formula.push_back({ink_of(piece.glyph), std::string(name.substr(0, length))});
    if (length < name.size()) {
        has_cut_ = true;
        formula.push_back({Ink::cut, "…"});
    }
}

void Typesetter::add(InkedText& formula, const Printable& value, std::size_t pieces) {
    // Brackets that a cut left open would make a ⋆ after it look deeper than it is.
    std::vector<Glyph> awaited;
    for (const Piece piece : lay_out(spelling_, value, pieces)) {
        add(formula, piece);
        if (const auto closing = closing_of(piece.glyph)) {
            awaited.push_back(*closing);
        } else if (!awaited.empty() && awaited.back() == piece.glyph) {
            awaited.pop_back();
        }
    }
    for (; !awaited.empty(); awaited.pop_back()) {
        add(formula, awaited.back());
    }
}

InkedText Typesetter::whole(const Printable& value) {
    InkedText formula;
    add(formula, value, pieces_);
    return formula;
}

void Typesetter::add_neighbours(InkedText& before, InkedText& after, std::span<const TypeId> items,
                                std::size_t chosen, std::size_t pieces) {
    const std::size_t first = chosen - std::min(chosen, neighbours);
    const std::size_t end = std::min(items.size(), chosen + 1 + neighbours);
    add(before, Glyph::open_tree);
    if (first > 0) {
        add(before, Glyph::cut);
        add(before, Glyph::comma);
    }
    for (std::size_t i = first; i < chosen; ++i) {
        add(before, spelling_.plain(items[i]), pieces);
        add(before, Glyph::comma);
    }
    for (std::size_t i = chosen + 1; i < end; ++i) {
        add(after, Glyph::comma);
        add(after, spelling_.plain(items[i]), pieces);
    }
    if (end < items.size()) {
        add(after, Glyph::comma);
        add(after, Glyph::cut);
    }
    add(after, Glyph::close_tree);
}

Marked Typesetter::star_in(TypeId type, std::span<const std::uint32_t> path) {
    const Types& types = spelling_.store().types;
    const auto shown = path.first(std::min(path.size(), type_levels));
    const std::size_t pieces = std::min(pieces_, share(4 * pieces_, shown.size()));
    Marked marked;
    for (const std::uint32_t part : shown) {
        InkedText after;
        if (types.is_tree(type)) {
            const std::vector<TypeId> items = types.items(type);
            add_neighbours(marked.before, after, items, part, pieces);
            type = items[part];
        } else if (part == 0) {
            add(after, Glyph::arrow);
            add(after, spelling_.plain(types.target(type)), pieces);
            type = types.source(type);
        } else {
            add(marked.before, spelling_.plain(types.source(type)), pieces);
            add(marked.before, Glyph::arrow);
            type = types.target(type);
        }
        marked.after = join(std::move(after), marked.after);
    }
    if (shown.size() < path.size()) {
        add(marked.focus, Glyph::cut);
    } else {
        add(marked.focus, spelling_.plain(type), pieces_);
    }
    return marked;
}

void Typesetter::add_operand(InkedText& formula, SpeltTerm term, Role role, std::size_t pieces) {
    const bool wrapped = needs_parentheses(spelling_.form(term), role);
    if (wrapped) {
        add(formula, Glyph::open);
    }
    add(formula, term, pieces);
    if (wrapped) {
        add(formula, Glyph::close);
    }
}

Marked Typesetter::surround(const SpeltCode& names, Position at, Position top, SpeltTerm focus,
                            Room room) {
    const Code& code = names.code;
    std::vector<Position> way; // from the focus outwards
    for (; at != top && way.size() < room.levels; at = code.parent(at)) {
        way.push_back(at);
    }
    const std::size_t pieces = share(room.pieces, way.size());
    Marked marked;
    add(marked.focus, focus, room.pieces / 2);
    if (at != top) {
        add(marked.before, Glyph::cut);
        add(marked.after, Glyph::cut);
    }
    for (std::size_t level = way.size(); level-- > 0;) {
        const Position parent = code.parent(way[level]);
        const Role role = code.role(way[level]);
        // Round the focus, a `let` is shown as the redex that the machine walks.
        const TermForm unfolded =
            code.kind(way[level]) == TermKind::lam ? TermForm::lam : TermForm::app;
        InkedText after;
        if (role == Role::body) {
            add(marked.before, Glyph::lambda);
            add(marked.before,
                Piece{Glyph::variable, raw(spelling_.name(spelling_.unfold(names.spelt(parent))))});
            add(marked.before, Glyph::dot);
        } else if (role == Role::argument) {
            add_operand(marked.before, names.spelt(Code::function(parent)), Role::function, pieces);
            add(marked.before, Glyph::apply);
        }
        if (needs_parentheses(level == 0 ? spelling_.form(focus) : unfolded, role)) {
            add(marked.before, Glyph::open);
            add(after, Glyph::close);
        }
        if (role == Role::function) {
            add(after, Glyph::apply);
            add_operand(after, names.spelt(code.argument(parent)), Role::argument, pieces);
        }
        marked.after = join(std::move(after), marked.after);
    }
    return marked;
}

Marked Typesetter::subterm(const SpeltCode& names, Position at) {
    return surround(names, at, Code::root, names.spelt(at), {24, 300});
}

InkedText Typesetter::binder_context(const SpeltCode& names, Position occurrence) {
    Marked marked =
        surround(names, occurrence, names.code.binder(occurrence), Spelling::focus, {6, 30});
    return join(join(std::move(marked.before), marked.focus), marked.after);
}

} // namespace treeweigh::html
