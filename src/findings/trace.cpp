#include "findings/trace.hpp"

#include "syntax/printer.hpp"

namespace treeweigh {
namespace {

constexpr std::size_t cell_pieces = 60;
constexpr std::size_t context_levels = 12;
constexpr std::size_t cell_entries = 12;
constexpr std::string_view cut = "…(cut)";

} // namespace

std::vector<SpeltTerm> spell_positions(const Spelling& spelling, const Code& code, SpeltTerm term) {
    std::vector<SpeltTerm> spelt(code.size(), term);
    for (std::size_t index = 1; index < code.size(); ++index) {
        const auto at = id_at<Position>(index);
        const SpeltTerm parent = spelling.unfold(spelt[raw(code.parent(at))]);
        spelt[index] = code.role(at) == Role::function   ? spelling.function(parent)
                       : code.role(at) == Role::argument ? spelling.argument(parent)
                                                         : spelling.body(parent);
    }
    return spelt;
}

/// The subterm at `top`, with ⟨·⟩ at `hole`.
std::string Tracer::context(Position hole, Position top) {
    const auto [known, is_new] = contexts_.try_emplace(pair_key(raw(hole), raw(top)));
    if (!is_new) {
        return known->second;
    }
    SpeltTerm made = Spelling::focus;
    Position at = hole;
    for (std::size_t level = 0; at != top && level < context_levels;
         ++level, at = code_.parent(at)) {
        const SpeltTerm parent = spelling_.unfold(spelt(code_.parent(at)));
        std::vector<SpeltTerm> parts;
        spelling_.parts(parent, parts);
        (code_.role(at) == Role::argument ? parts.back() : parts.front()) = made;
        spelling_.store().budget.allow(1);
        made = spelling_.with_parts(parent, parts);
    }
    known->second = (at == top ? "" : std::string(cut) + " ") +
                    print(spelling_, made, Notation::paper(), cell_pieces);
    return known->second;
}

template <class Entry>
// NOLINTNEXTLINE(misc-no-recursion): bounded by `room`, which each entry lowers
void Tracer::append(std::string& text, const std::vector<Entry>& entries, std::size_t& room) {
    text += entries.empty() ? "ε" : "";
    for (std::size_t i = 0; i < entries.size(); ++i) {
        text += i == 0 ? "" : "·";
        if (room == 0) {
            text += cut;
            return;
        }
        --room;
        if (const TapeEntry entry = entries[i]) {
            const Position at = entry->occurrence();
            text += "(";
            text += spelling_.store().symbols.text(spelling_.name(spelt(at)));
            text += ", " + context(at, code_.binder(at)) + ", ";
            append(text, entry->log(), room);
            text += ")";
        } else {
            text += "•";
        }
    }
}

TraceRow Tracer::row(const Iam& machine, std::optional<Transition> transition) {
    const Position at = machine.position();
    TraceRow row{transition,
                 at,
                 machine.direction(),
                 machine.space(),
                 print(spelling_, spelt(at), Notation::paper(), cell_pieces),
                 context(at, Code::root)};
    std::size_t room = cell_entries;
    append(row.log, machine.log(cell_entries + 1), room);
    room = cell_entries;
    append(row.tape, machine.tape(cell_entries + 1), room);
    return row;
}

} // namespace treeweigh
