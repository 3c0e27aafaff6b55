#include "render/coq/tables.hpp"

#include "core/fold.hpp"
#include "kernel/rule_counts.hpp"
#include "syntax/printer.hpp"

#include <fmt/format.h>

#include <map>
#include <unordered_map>
#include <utility>

namespace treeweigh::coq {
namespace {

constexpr std::size_t longest_unnamed = 200;   ///< in bytes; a longer part could be shared
constexpr std::size_t entries_in_a_list = 400; ///< Coq reads a list by recursion
constexpr std::size_t entries_in_a_line = 5;
constexpr std::size_t most_entries = 5'000'000;

/// A free variable becomes an index past all binders, so what has one differs at each depth.
template <class Id>
using AtDepth = std::pair<Id, std::uint32_t>;

/// Numbered from 1.
class Table {
public:
    std::uint32_t number(const std::string& entry) {
        const auto [place, is_new] =
            numbers_.try_emplace(entry, static_cast<std::uint32_t>(entries_.size() + 1));
        if (is_new) {
            entries_.push_back(&place->first);
        }
        if (entries_.size() > most_entries) {
            throw Refused("the derivation has more than 5,000,000 different parts");
        }
        return place->second;
    }

    /// Appends definitions of its stretches to `out`, and gives an expression for the whole.
    std::string define(std::string_view name, std::string& out) const {
        std::vector<std::string> lists;
        for (std::size_t at = 0; at < entries_.size(); ++at) {
            if (at % entries_in_a_list == 0) {
                lists.push_back(fmt::format("_{}_from_{}", name, at + 1));
                out += fmt::format("Definition {} := [", lists.back());
            }
            const bool is_last = at + 1 == entries_.size() || (at + 1) % entries_in_a_list == 0;
            out += fmt::format("{}{}{}", at % entries_in_a_line == 0 ? "\n  " : " ", *entries_[at],
                               is_last ? "].\n" : ";");
        }
        return "(concat " + listed(lists) + ")";
    }

private:
    std::unordered_map<std::string, std::uint32_t> numbers_;
    std::vector<const std::string*> entries_;
};

std::string line_text(Line line) {
    std::string slope = line.pointers == 1 ? "X" : fmt::format("{} * X", line.pointers);
    if (line.pointers == 0) {
        return std::to_string(line.bullets);
    }
    return line.bullets == 0 ? slope : fmt::format("{} + {}", slope, line.bullets);
}

std::string weight_text(const Weight& weight) {
    const auto lines = weight.lines();
    std::string text;
    for (std::size_t at = 0; at < lines.size(); ++at) {
        const std::string line = "(" + line_text(lines[at]) + ")";
        text += at + 1 < lines.size() ? "(Z.max " + line + " " : line;
    }
    return text + std::string(lines.size() - 1, ')');
}

/// The list in `(Tree […])`, or in the tree of that name.
std::string items_of(const std::string& tree) {
    const std::size_t list = tree.find('[');
    return list == std::string::npos ? "items " + tree : tree.substr(list, tree.size() - list - 1);
}

class TableWriter {
public:
    explicit TableWriter(const Subject& subject)
        : subject_(subject), kernel_(subject.kernel), spelling_(subject.spelling),
          store_(subject.spelling.store()) {
        type_number(Types::empty);
        type_number(Types::star);
    }

    Development write() {
        const Judgment conclusion = kernel_.conclusion(subject_.root);
        std::vector<std::string> env;
        for (const auto& [variable, tree] : store_.envs.entries(conclusion.env)) {
            index_of(variable, 0);
            env.push_back(items_of(type_text(tree)));
        }
        const SpeltTerm spelt = subject_.conclusion.term;
        const std::string term = term_text(
            spelling_.meaning(spelt) == conclusion.term ? spelt : spelling_.spell(conclusion.term));
        const bool runs = kernel_.is_runnable(subject_.root);
        const std::string type = runs ? "" : type_text(conclusion.type);
        add_steps();

        std::string text = "\n" + definitions_ + "\n";
        const std::string nodes = nodes_.define("nodes", text);
        const std::string steps = steps_.define("steps", text);
        const std::string names = names_.define("names", text);
        text += fmt::format("Definition _certificate := Certificate {} {}.\n"
                            "Definition _meanings := meanings _certificate {}.\n\n",
                            nodes, steps, names);

        const Weight weight = kernel_.weight(subject_.root);
        std::vector<std::string> lines;
        for (const Line line : weight.lines()) {
            lines.push_back(fmt::format("({}, {})", line.pointers, line.bullets));
        }
        const std::string theorem =
            identifiers_.make(flat_name(spelling_, subject_.name) + (runs ? "_costs" : "_typed"));
        const std::string count = RuleCounts(kernel_).of(subject_.root).transitions.decimal();
        text += comment(runs ? fmt::format("The run on {} stops after {} transitions, in space {}.",
                                           shown(spelt), count, weight.text())
                             : fmt::format("{} weighs {}.{}", shown(subject_.conclusion),
                                           weight.text(), free_names_));
        text += fmt::format(
            "\nTheorem {} : forall X, 1 <= X ->\n  {} {} {}.\n"
            "Proof. by_certificate _certificate _meanings {}. Qed.\n",
            theorem,
            runs ? "costs X " + term
                 : fmt::format("typed X Transitions (entries {}) {} {}", listed(env), term, type),
            weight_text(weight), count, listed(lines));
        return {"Checker", std::move(text), {theorem}};
    }

private:
    std::string shown(const Printable& value) {
        return print(spelling_, value, Notation::ascii(), comment_pieces);
    }

    std::size_t index_of(Variable variable, std::uint32_t depth) {
        if (variable.bound) {
            return variable.number;
        }
        const auto [place, is_new] = free_.try_emplace(variable.number, free_.size());
        if (is_new) {
            free_names_ += fmt::format(" Var {} is {}.", place->second,
                                       store_.symbols.text(Symbol{variable.number}));
        }
        return depth + place->second;
    }

    template <class Id>
    [[nodiscard]] AtDepth<Id> at_depth(Id id, TermId term, std::uint32_t depth) const {
        return {id, store_.terms.has_free(term) ? depth : 0};
    }

    // The tables

    std::uint32_t term_number(TermId root, std::uint32_t depth) {
        const Terms& terms = store_.terms;
        std::vector<TermId> inside;
        return fold(
            term_numbers_, at_depth(root, root, depth),
            [&](AtDepth<TermId> next, std::vector<AtDepth<TermId>>& out) {
                inside.clear();
                terms.parts(next.first, inside);
                for (const TermId part : inside) {
                    out.push_back(
                        at_depth(part, part, next.second + (terms.binds(next.first) ? 1 : 0)));
                }
            },
            [&](AtDepth<TermId> next, std::span<const std::uint32_t> parts) {
                return nodes_.number(
                    parts.empty()
                        ? fmt::format("NVar {}", index_of(terms.variable(next.first), next.second))
                        : fmt::format("{} {}", parts.size() == 1 ? "NLam" : "NApp",
                                      fmt::join(parts, " ")));
            });
    }

    std::uint32_t type_number(TypeId root) {
        const Types& types = store_.types;
        return fold(
            type_numbers_, root,
            [&](TypeId next, std::vector<TypeId>& out) {
                if (types.has_halves(next)) {
                    out = {types.halves(next)[0], types.halves(next)[1]};
                }
            },
            [&](TypeId next, std::span<const std::uint32_t> halves) {
                const bool is_tree = types.is_tree(next);
                if (halves.empty()) {
                    return nodes_.number(is_tree ? "NEmpty" : "NStar");
                }
                return nodes_.number(
                    fmt::format("{} {} {}", is_tree ? "NAppend" : "NArrow", halves[0], halves[1]));
            });
    }

    void add_steps() {
        const auto key = [&](DerivationId id, std::uint32_t depth) {
            return at_depth(id, kernel_.conclusion(id).term, depth);
        };
        std::map<AtDepth<DerivationId>, std::uint32_t> known;
        fold(
            known, key(subject_.root, 0),
            [&](AtDepth<DerivationId> next, std::vector<AtDepth<DerivationId>>& out) {
                for (const DerivationId premise : kernel_.premises(next.first)) {
                    out.push_back(key(
                        premise, next.second + (kernel_.rule(next.first) == Rule::lam ? 1 : 0)));
                }
            },
            [&](AtDepth<DerivationId> next, std::span<const std::uint32_t> premises) {
                store_.budget.poll();
                return steps_.number(step_entry(next.first, next.second, premises));
            });
    }

    /// The checker looks up every term and type that it builds, so each is entered here.
    std::string step_entry(DerivationId id, std::uint32_t depth,
                           std::span<const std::uint32_t> premises) {
        const Judgment judgment = kernel_.conclusion(id);
        for (const EnvEntry& entry : store_.envs.entries(judgment.env)) {
            type_number(entry.tree);
        }
        const std::uint32_t term = term_number(judgment.term, depth);
        const std::uint32_t type = type_number(judgment.type);
        switch (kernel_.rule(id)) {
        case Rule::var: return fmt::format("RVar {} {}", term, type);
        case Rule::lam: return fmt::format("RLam {}", premises[0]);
        case Rule::lam_star: return fmt::format("RLamStar {}", term);
        case Rule::app: return fmt::format("RApp {} {}", premises[0], premises[1]);
        case Rule::many:
            return fmt::format("RMany {} [{}]{}", premises[0], fmt::join(premises.subspan(1), "; "),
                               premises.size() > 1 ? "%positive" : "");
        case Rule::none: break;
        }
        return fmt::format("RNone {}", term);
    }

    // The statement

    std::string define(const std::string& wanted, const std::string& text, std::string_view sort,
                       std::uint32_t number, const std::string& remark = "") {
        std::string name = identifiers_.make(wanted);
        definitions_ += fmt::format("Definition {} := {}.{}\n", name, text,
                                    remark.empty() ? "" : "  " + comment(remark));
        names_.number(fmt::format("({}%positive, A_{} {})", number, sort, name));
        return name;
    }

    std::string term_text(SpeltTerm root) {
        const auto key = [&](SpeltTerm term, std::uint32_t depth) {
            return at_depth(term, spelling_.meaning(term), depth);
        };
        std::map<AtDepth<SpeltTerm>, std::string> known;
        std::vector<SpeltTerm> inside;
        return fold(
            known, key(root, 0),
            [&](AtDepth<SpeltTerm> next, std::vector<AtDepth<SpeltTerm>>& out) {
                inside.clear();
                spelling_.parts(next.first, inside);
                for (const SpeltTerm part : inside) {
                    out.push_back(key(part, next.second + (spelling_.binds(next.first) ? 1 : 0)));
                }
            },
            [&](AtDepth<SpeltTerm> next, std::span<const std::string> parts) {
                const auto [term, depth] = next;
                const TermId meaning = spelling_.meaning(term);
                if (parts.empty()) {
                    return fmt::format("(Var {})", index_of(store_.terms.variable(meaning), depth));
                }
                if (spelling_.form(term) == TermForm::named) {
                    return define(flat_name(spelling_, spelling_.label(term)), parts[0], "term",
                                  term_number(meaning, depth), shown(spelling_.body(term)));
                }
                std::string text = fmt::format("({} {})", parts.size() == 1 ? "Lam" : "App",
                                               fmt::join(parts, " "));
                return text.size() > longest_unnamed
                           ? define("part", text, "term", term_number(meaning, depth))
                           : text;
            });
    }

    std::string type_text(TypeId root) {
        const Types& types = store_.types;
        return fold(
            type_texts_, root,
            [&](TypeId next, std::vector<TypeId>& out) { out = types.parts(next); },
            [&](TypeId next, std::span<const std::string> parts) {
                if (parts.empty()) {
                    return std::string(next == Types::star ? "star" : "(Tree [])");
                }
                std::string text = types.is_tree(next)
                                       ? fmt::format("(Tree [{}])", fmt::join(parts, "; "))
                                       : fmt::format("({} ⟶ {})", items_of(parts[0]), parts[1]);
                const auto own = spelling_.name_of(next);
                return own || text.size() > longest_unnamed
                           ? define(own ? flat_name(spelling_, *own) : "G", text, "type",
                                    type_number(next))
                           : text;
            });
    }

    const Subject& subject_;
    const Kernel& kernel_;
    Spelling& spelling_;
    Store& store_;
    Identifiers identifiers_;
    Table nodes_;
    Table steps_;
    Table names_;
    std::map<AtDepth<TermId>, std::uint32_t> term_numbers_;
    std::unordered_map<TypeId, std::uint32_t> type_numbers_;
    std::unordered_map<TypeId, std::string> type_texts_;
    std::map<std::uint32_t, std::size_t> free_; ///< by symbol; those with an entry come first
    std::string free_names_;
    std::string definitions_;
};

} // namespace

Development by_tables(const Subject& subject) { return TableWriter(subject).write(); }

} // namespace treeweigh::coq
