#include "paper/check/pieces.hpp"

#include "core/lists.hpp"
#include "syntax/symbolic.hpp"

#include <fmt/format.h>

namespace treeweigh::paper {
namespace {

/// A letter that starts at 1 is `(n-1) + 1`, in which `(n-1)` is any number.
Argument unknown_from(Project& project, const std::string& letter, std::uint64_t first) {
    const Symbol name =
        project.store.symbols.intern(first == 0 ? letter : fmt::format("({}-{})", letter, first));
    return project.symbolic().argument(induction::Polynomial(induction::Unknown::number(name)) +
                                       static_cast<std::int64_t>(first));
}

Elaborated decide_piece(Judge& judge, const latex::PaperTree& tree, Letters letters,
                        const CheckedTree& own, Symbol piece) {
    Families& families = judge.elaborator().families();
    const FamilyId family = families.find(Sort::derivation, piece, own.written.file).value();
    const Span where = families[family].location();
    Elaborated result;
    judge.elaborator().within_limits(where, [&] {
        std::vector<Argument> arguments;
        for (std::size_t at = 0; at < tree.letters.size(); ++at) {
            arguments.push_back(letters == Letters::as_ranges
                                    ? own.project->symbolic().open_range(tree.from[at])
                                    : unknown_from(*own.project, tree.letters[at], tree.from[at]));
        }
        for (const Symbol name : own.written.types) {
            const FamilyId atom = families.find(Sort::type, name, own.written.file).value();
            judge.elaborator().evaluator().define(atom);
            arguments.emplace_back(
                SpeltType{families[families.instantiate(atom, {}, where).value()].value});
        }
        if (const auto instance = families.instantiate(family, arguments, where)) {
            result = judge.decide(*instance);
        }
    });
    result.where = where;
    return result;
}

} // namespace

bool decide_pieces(Judge& judge, const latex::PaperTree& tree, Letters letters, CheckedTree& own) {
    Elaborated& whole = own.result =
        decide_piece(judge, tree, letters, own, own.written.pieces.front());
    bool fails = false;
    for (const Symbol name : std::span(own.written.pieces).subspan(1)) {
        const Elaborated piece = decide_piece(judge, tree, letters, own, name);
        fails = fails || piece.status == Status::invalid;
        whole.status.lower(piece.status);
        whole.steps.insert(whole.steps.end(), piece.steps.begin(), piece.steps.end());
        for (const Assumed& given : piece.assumptions) {
            if (none_of(whole.assumptions, [&](const Assumed& known) {
                    return known.step == given.step && known.where.file == given.where.file;
                })) {
                whole.assumptions.push_back(given);
            }
        }
    }
    return fails;
}

} // namespace treeweigh::paper
