#include "findings/abbreviations.hpp"

#include "syntax/printer.hpp"

#include <set>
#include <unordered_set>

namespace treeweigh {
namespace {

constexpr std::size_t most_abbreviations = 10'000;

/// Calls `visit(next, rest)` once on each value that is reached from `rest`.
template <class Id, class Visit>
void reach_all(std::vector<Id> rest, Visit visit) {
    for (std::unordered_set<Id> seen; !rest.empty();) {
        const Id next = rest.back();
        rest.pop_back();
        if (seen.insert(next).second) {
            visit(next, rest);
        }
    }
}

/// The type without the name at its root. An atom has nothing but its name.
SpeltType unfolded(Spelling& spelling, SpeltType type) {
    const TypeId meaning = spelling.meaning(type);
    const TypeKind kind = spelling.store().types.kind(meaning);
    if (kind != TypeKind::arrow && kind != TypeKind::tree) {
        return spelling.plain(meaning);
    }
    const auto [first, second] = spelling.halves(type);
    return kind == TypeKind::arrow ? spelling.arrow(first, second) : spelling.append(first, second);
}

} // namespace

std::vector<AbbreviationRow> abbreviations_in(Spelling& spelling, const Kernel& kernel,
                                              DerivationId root, const SpeltJudgment& conclusion) {
    std::vector<AbbreviationRow> rows;
    std::set<std::pair<Sort, std::string>> listed;
    const auto add = [&](Sort sort, Label label, const Printable& value) {
        if (rows.size() == most_abbreviations) {
            return;
        }
        std::string name = print(spelling, label, Notation::ascii(), report_pieces);
        if (listed.emplace(sort, name).second) {
            std::string meaning = print(spelling, value, Notation::ascii(), report_pieces);
            const bool is_atom = sort == Sort::type && meaning == name;
            rows.push_back(
                {is_atom ? Sort::atom : sort, std::move(name), is_atom ? "" : std::move(meaning)});
        }
    };
    reach_all<SpeltTerm>({conclusion.term}, [&](SpeltTerm term, std::vector<SpeltTerm>& rest) {
        if (spelling.form(term) == TermForm::named) {
            add(Sort::term, spelling.label(term), spelling.body(term));
        }
        spelling.parts(term, rest);
    });

    std::vector<SpeltType> types{conclusion.type};
    for (const SpeltEntry& entry : conclusion.env.entries) {
        types.push_back(entry.tree);
    }
    reach_all<DerivationId>({root}, [&](DerivationId step, std::vector<DerivationId>& rest) {
        const Judgment judgment = kernel.conclusion(step);
        types.push_back(spelling.plain(judgment.type));
        if (spelling.store().envs.size(judgment.env) <= report_pieces) {
            for (const EnvEntry& entry : spelling.store().envs.entries(judgment.env)) {
                types.push_back(spelling.plain(entry.tree));
            }
        }
        rest.insert(rest.end(), kernel.premises(step).begin(), kernel.premises(step).end());
    });
    reach_all<SpeltType>(std::move(types), [&](SpeltType type, std::vector<SpeltType>& rest) {
        const TypeForm form = spelling.form(type);
        const auto name =
            form == TypeForm::plain ? spelling.name_of(spelling.meaning(type)) : std::nullopt;
        if (name || form == TypeForm::named) {
            const SpeltType inner = unfolded(spelling, type);
            add(Sort::type, name ? *name : spelling.label(type), inner);
            rest.push_back(inner);
            return;
        }
        const std::vector<SpeltType> parts = spelling.parts(type);
        rest.insert(rest.end(), parts.begin(), parts.end());
    });
    return rows;
}

} // namespace treeweigh
