#include "findings/abbreviations.hpp"

#include <set>
#include <unordered_set>

namespace treeweigh {
namespace {

constexpr std::size_t most_abbreviations = 10'000;
constexpr std::size_t most_legend_entries = 300;
constexpr std::size_t most_legend_parts = 200'000;

/// Finds the names by which parts print, depth first, and looks at each part once. It stops at a
/// name: the caller chooses when to push its meaning.
class AbbreviationSearch {
public:
    explicit AbbreviationSearch(Spelling& spelling, std::size_t most_parts = SIZE_MAX)
        : spelling_(spelling), most_parts_(most_parts) {}

    void push(SpeltPart part) { rest_.push_back(part); }
    [[nodiscard]] bool is_spent() const { return seen_.size() > most_parts_; }

    std::optional<NamedPart> next() {
        std::optional<NamedPart> found;
        while (!found && !rest_.empty() && !is_spent()) {
            const SpeltPart part = rest_.back();
            rest_.pop_back();
            if (seen_.insert(part).second) {
                found = std::visit([this](auto value) { return open(value); }, part);
            }
        }
        return found;
    }

private:
    std::optional<NamedPart> open(SpeltTerm term) {
        if (spelling_.form(term) == TermForm::named) {
            return NamedPart{spelling_.label(term), spelling_.body(term)};
        }
        std::vector<SpeltTerm> parts;
        spelling_.parts(term, parts);
        rest_.insert(rest_.end(), parts.begin(), parts.end());
        return std::nullopt;
    }

    std::optional<NamedPart> open(SpeltType type) {
        const TypeId meaning = spelling_.meaning(type);
        const TypeForm form = spelling_.form(type);
        const auto own = spelling_.name_of(meaning);
        if (form != TypeForm::named && (form != TypeForm::plain || !own)) {
            const std::vector<SpeltType> parts = spelling_.parts(type);
            rest_.insert(rest_.end(), parts.begin(), parts.end());
            return std::nullopt;
        }
        const Label name = form == TypeForm::named ? spelling_.label(type) : own.value();
        const TypeKind kind = spelling_.store().types.kind(meaning);
        if (kind == TypeKind::atom && name == own) {
            return NamedPart{name};
        }
        if (kind != TypeKind::arrow && kind != TypeKind::tree) {
            return NamedPart{name, spelling_.plain(meaning)};
        }
        const auto [first, second] = spelling_.halves(type);
        return NamedPart{name, kind == TypeKind::arrow ? spelling_.arrow(first, second)
                                                       : spelling_.append(first, second)};
    }

    Spelling& spelling_;
    std::size_t most_parts_;
    std::vector<SpeltPart> rest_;
    std::unordered_set<SpeltPart> seen_;
};

bool names_a_term(const NamedPart& named) {
    return named.meaning && std::holds_alternative<SpeltTerm>(*named.meaning);
}

} // namespace

PageLegend legend_of(Spelling& spelling, const Outline& outline) {
    PageLegend legend;
    AbbreviationSearch search(spelling, most_legend_parts);
    std::unordered_set<Label> type_names;
    const auto list = [&](SpeltPart part) {
        search.push(part);
        for (std::optional<NamedPart> found; !legend.is_cut && (found = search.next());) {
            if (!names_a_term(*found) && !type_names.insert(found->name).second) {
                continue;
            }
            if (legend.entries.size() == most_legend_entries) {
                legend.is_cut = true;
                return;
            }
            legend.entries.push_back(*found);
            for (const Argument& argument : spelling.arguments(found->name)) {
                if (const auto* type = std::get_if<SpeltType>(&argument)) {
                    search.push(*type);
                }
            }
        }
    };
    for (std::uint32_t step = 0; step < outline.steps().size(); ++step) {
        const SpeltJudgment judgment = outline.judgment(step);
        list(judgment.term);
        list(judgment.type);
        for (const SpeltEntry& entry : judgment.env.entries) {
            list(entry.tree);
        }
    }
    // NOLINTNEXTLINE(modernize-loop-convert): the search adds to the list
    for (std::size_t index = 0; index < legend.entries.size(); ++index) {
        if (const auto meaning = legend.entries[index].meaning) {
            list(*meaning);
        }
    }
    legend.is_cut = legend.is_cut || search.is_spent();
    return legend;
}

std::vector<AbbreviationRow> abbreviations_in(Spelling& spelling, const Kernel& kernel,
                                              DerivationId root, const SpeltJudgment& conclusion) {
    AbbreviationSearch search(spelling);
    search.push(conclusion.type);
    for (const SpeltEntry& entry : conclusion.env.entries) {
        search.push(entry.tree);
    }
    std::unordered_set<DerivationId> seen;
    for (std::vector rest{root}; !rest.empty();) {
        const DerivationId step = rest.back();
        rest.pop_back();
        if (!seen.insert(step).second) {
            continue;
        }
        const Judgment judgment = kernel.conclusion(step);
        search.push(spelling.plain(judgment.type));
        if (spelling.store().envs.size(judgment.env) <= report_pieces) {
            for (const EnvEntry& entry : spelling.store().envs.entries(judgment.env)) {
                search.push(spelling.plain(entry.tree));
            }
        }
        rest.insert(rest.end(), kernel.premises(step).begin(), kernel.premises(step).end());
    }
    search.push(conclusion.term);

    const auto text = [&](const Printable& value) {
        return print(spelling, value, Notation::ascii(), report_pieces);
    };
    std::vector<AbbreviationRow> rows;
    std::set<std::pair<Sort, std::string>> listed;
    for (auto found = search.next(); found && rows.size() < most_abbreviations;
         found = search.next()) {
        const Sort sort = names_a_term(*found) ? Sort::term : Sort::type;
        std::string name = text(found->name);
        if (listed.emplace(sort, name).second) {
            std::string meaning = found->meaning ? text(printable(*found->meaning)) : name;
            const bool is_atom = sort == Sort::type && meaning == name;
            rows.push_back(
                {is_atom ? Sort::atom : sort, std::move(name), is_atom ? "" : std::move(meaning)});
        }
        if (found->meaning) {
            search.push(*found->meaning);
        }
    }
    return rows;
}

} // namespace treeweigh
