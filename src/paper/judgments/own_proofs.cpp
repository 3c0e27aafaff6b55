#include "paper/judgments/own_proofs.hpp"

#include "core/lists.hpp"
#include "paper/judgments/names.hpp"           // cycle: the clauses of a family hold names
#include "paper/judgments/terms_and_types.hpp" // cycle: and its arguments may be types
#include "paper/judgments/weights.hpp"         // cycle: or numbers

namespace treeweigh::latex {
namespace {

using ItemRun = std::span<const Item>;

/// `B_{k+1}`, or `Id⟨A⟩`.
struct AppliedName {
    std::string stem;
    std::vector<ItemRun> arguments;
};

AppliedName split_name(ItemRun spelt) {
    AppliedName name;
    if (spelt.empty()) {
        return name;
    }
    Item head = spelt.front();
    if (spelt.size() > 2 && spelt[1].is("⟨")) {
        split_at_commas(spelt.subspan(2, spelt.size() - 3), name.arguments);
        head.sup = spelt.back().sup;
    } else if (spelt.size() == 1) {
        split_at_commas(spelt.front().sub, name.arguments);
        head.sub.clear();
    }
    name.stem = text_of({&head, 1});
    return name;
}

/// Some letters are those of terms.
bool is_number_argument(ItemRun argument) {
    return all_of(argument, [](const Item& item) {
        return item.kind == ItemKind::number || item.is_one_of("+ - ( ) ·") ||
               (item.kind == ItemKind::name && item.text.size() == 1 &&
                is_small_letter(item.text[0]) && !among(item.text, "f g s t u v w x y z") &&
                item.sub.empty());
    });
}

/// `2`, `n` or `n+2`.
std::optional<CasePattern> number_pattern(ItemRun argument) {
    if (argument.empty() || !is_number_argument(argument) || !argument[0].is_plain() ||
        !argument.back().is_plain()) {
        return std::nullopt;
    }
    const bool has_letter = argument[0].kind == ItemKind::name;
    const bool has_number = argument.back().kind == ItemKind::number;
    if (argument.size() == 1 ||
        (argument.size() == 3 && has_letter && argument[1].is("+") && has_number)) {
        return CasePattern{has_letter ? std::optional(argument[0].text) : std::nullopt,
                           has_number ? value_of(argument.back()) : 0};
    }
    return std::nullopt;
}

/// What the heads that define a name show of each of its arguments.
class Signature {
public:
    Signature(const NameScope& scope, Sort sort, const AppliedName& use,
              const std::vector<ItemRun>& heads)
        : scope_(scope), sort_(sort), is_parameter_(use.arguments.size()) {
        for (const ItemRun head : heads) {
            const AppliedName other = split_name(head);
            for (std::size_t at = 0; is_alike(use, other) && at < is_parameter_.size(); ++at) {
                is_parameter_[at] = is_parameter_[at] || is_bare_name(other.arguments[at]);
            }
        }
    }

    /// An argument that is no number, and that no head leaves open, is a part of the name.
    [[nodiscard]] std::string family(const AppliedName& name) const {
        std::string text = name.stem;
        for (std::size_t at = 0; at < name.arguments.size(); ++at) {
            text += is_passed(name, at) ? "," : "," + text_of(name.arguments[at]);
        }
        return text;
    }

    /// Nothing unless each argument is a pattern. Parameters have no `name` yet.
    [[nodiscard]] std::optional<std::vector<CasePattern>> patterns(const AppliedName& head) const {
        std::vector<CasePattern> all;
        for (std::size_t at = 0; at < head.arguments.size(); ++at) {
            const ItemRun argument = head.arguments[at];
            const auto pattern = !is_parameter_[at]       ? number_pattern(argument)
                                 : is_bare_name(argument) ? std::optional(CasePattern{""})
                                                          : std::nullopt;
            if (pattern) {
                all.push_back(*pattern);
            } else if (is_passed(head, at)) {
                return std::nullopt;
            }
        }
        return all;
    }

    void name_parameters(Input& in, const AppliedName& head, std::span<CasePattern> all) const {
        auto pattern = all.begin();
        for (std::size_t at = 0; at < head.arguments.size(); ++at) {
            if (is_parameter_[at]) {
                const ItemRun name = head.arguments[at];
                *pattern = {
                    {},
                    0,
                    in.whole(name, name[0].where, sort_ == Sort::term ? read_variable : read_type)};
            }
            pattern += is_passed(head, at) ? 1 : 0;
        }
    }

    [[nodiscard]] std::vector<ExprId> arguments(Input& in, const AppliedName& use,
                                                Span outer) const {
        std::vector<ExprId> all;
        const Phrase other = sort_ == Sort::term ? read_term : read_type;
        for (std::size_t at = 0; at < use.arguments.size(); ++at) {
            if (is_passed(use, at)) {
                all.push_back(
                    in.whole(use.arguments[at], outer, is_parameter_[at] ? other : read_weight));
            }
        }
        return all;
    }

    static bool is_alike(const AppliedName& one, const AppliedName& other) {
        return one.stem == other.stem && one.arguments.size() == other.arguments.size();
    }

private:
    [[nodiscard]] bool is_passed(const AppliedName& name, std::size_t at) const {
        return is_parameter_[at] || is_number_argument(name.arguments[at]);
    }

    /// A small letter among the arguments of a lemma is a variable, which a case has as it stands.
    [[nodiscard]] bool is_bare_name(ItemRun argument) const {
        return argument.size() == 1 && argument[0].kind == ItemKind::name &&
               argument[0].is_plain() && !is_number_argument(argument) &&
               scope_.in_legend(argument) == nullptr &&
               (sort_ == Sort::term || !is_small_letter(argument[0].text[0]));
    }

    const NameScope& scope_;
    Sort sort_;
    std::vector<bool> is_parameter_;
};

bool covers_case(std::span<const CasePattern> wide, std::span<const CasePattern> narrow) {
    return std::equal(wide.begin(), wide.end(), narrow.begin(), narrow.end(),
                      [](const CasePattern& one, const CasePattern& other) {
                          return one.letter ? other.number >= one.number
                                            : !other.letter && other.number == one.number;
                      });
}

struct FoundClause {
    const LegendEntry* entry;
    std::vector<CasePattern> patterns;
};

/// The legend also has instances of these, which are read as abbreviations.
std::vector<FoundClause> clauses_in(const Legend& legend, const Signature& signature,
                                    const AppliedName& use) {
    std::vector<FoundClause> found;
    for (const auto& [key, entry] : legend) {
        const AppliedName head = split_name(entry.name);
        const auto patterns =
            Signature::is_alike(use, head) && signature.family(head) == signature.family(use)
                ? signature.patterns(head)
                : std::nullopt;
        if (patterns && none_of(found, [&](const FoundClause& other) {
                return covers_case(other.patterns, *patterns);
            })) {
            std::erase_if(found, [&](const FoundClause& other) {
                return covers_case(*patterns, other.patterns);
            });
            found.push_back({&entry, *patterns});
        }
    }
    const bool is_general = any_of(found, [](const FoundClause& clause) {
        return any_of(clause.patterns,
                      [](const CasePattern& pattern) { return pattern.letter.has_value(); });
    });
    return is_general ? found : std::vector<FoundClause>{};
}

} // namespace

// NOLINTNEXTLINE(misc-no-recursion): `Input` bounds the depth
bool read_legend_family(Input& in, std::span<const Item> spelt, Name& name,
                        std::vector<ExprId>& arguments) {
    const AppliedName use = split_name(spelt);
    if (use.arguments.empty()) {
        return false;
    }
    std::vector<ItemRun> heads;
    for (const auto& entry : *in.scope.legend) {
        heads.emplace_back(entry.second.name);
    }
    const Signature signature(in.scope, name.sort, use, heads);
    std::vector<FoundClause> clauses = clauses_in(*in.scope.legend, signature, use);
    const Items* text = in.scope.in_legend(spelt);
    const bool is_clause =
        any_of(clauses, [&](const FoundClause& clause) { return &clause.entry->body == text; });
    if (text != nullptr ? !is_clause : clauses.empty() && name.sort == Sort::term) {
        return false;
    }
    const auto [known, is_new] =
        in.scope.families.try_emplace({name.sort, signature.family(use)}, in.paper.families.size());
    name.denotes = Denotes::family;
    name.family = name.shown.substr(0, std::min(name.shown.find('_'), name.shown.find("⟨")));
    name.legend_family = known->second;
    if (is_new) {
        in.paper.families.emplace_back();
        for (FoundClause& clause : clauses) {
            signature.name_parameters(in, split_name(clause.entry->name), clause.patterns);
            const ExprId body = in.whole(clause.entry->body, {FileId{UINT32_MAX}},
                                         name.sort == Sort::term ? read_term : read_type);
            in.paper.families[known->second].push_back({std::move(clause.patterns), body});
        }
    }
    arguments = signature.arguments(in, use, spelt.front().where);
    return true;
}

void read_case_title(Input& in, std::span<const Item> title, PaperTree& tree) {
    const AppliedName head = split_name(title);
    const Signature signature(in.scope, Sort::derivation, head, in.scope.titles);
    if (auto patterns = signature.patterns(head)) {
        signature.name_parameters(in, head, *patterns);
        tree.lemma = signature.family(head);
        tree.patterns = std::move(*patterns);
    }
}

std::optional<LemmaCall> read_cited_lemma(Input& in, std::span<const Item> remark) {
    for (const Item& item : remark) {
        const AppliedName use = item.text == "twlemma" ? split_name(item.sub) : AppliedName{};
        if (any_of(in.scope.titles,
                   [&](ItemRun title) { return Signature::is_alike(use, split_name(title)); })) {
            const Signature signature(in.scope, Sort::derivation, use, in.scope.titles);
            return LemmaCall{signature.family(use), signature.arguments(in, use, item.where)};
        }
    }
    return std::nullopt;
}

} // namespace treeweigh::latex
