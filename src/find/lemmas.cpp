#include "find/lemmas.hpp"

#include "core/lists.hpp"
#include "find/solver.hpp"
#include "find/statements.hpp"

#include <algorithm>
#include <set>

namespace treeweigh::find {
namespace {

/// Families with their clauses, each after those that it cites, but for cycles.
class Listing {
public:
    explicit Listing(Clauses& clauses) : clauses_(clauses) {}

    // NOLINTNEXTLINE(misc-no-recursion): it enters each family once
    void add_cited(const Items& items) {
        for (const Item& item : items) {
            if (item.cited.table != nullptr && seen_.insert(item.cited.table).second) {
                std::vector<FoundClause> found = clauses_.of(*item.cited.table);
                for (const FoundClause& clause : found) {
                    add_cited(clause.items);
                }
                families.emplace_back(item.cited.table, std::move(found));
            }
        }
    }

    /// Puts the clause of a family in place of its one citation, if it has no other clause.
    void dissolve(Items& citation) {
        const Table* table = citation.front().cited.table;
        const auto cites_it = [&](const FoundClause& clause) {
            return any_of(clause.items,
                          [&](const Item& item) { return item.cited.table == table; });
        };
        const auto own = std::find_if(families.begin(), families.end(),
                                      [&](const auto& family) { return family.first == table; });
        if (own->second.size() == 1 && none_of(families, [&](const auto& family) {
                return any_of(family.second, cites_it);
            })) {
            citation = std::move(own->second.front().items);
            families.erase(own);
        }
    }

    std::vector<std::pair<const Table*, std::vector<FoundClause>>> families;

private:
    Clauses& clauses_;
    std::set<const Table*> seen_;
};

/// Naming a table changes the clauses that were listed before it, so it takes two passes.
Listing list_families(Clauses& clauses, const std::function<std::vector<Items>()>& uses) {
    const auto pass = [&] {
        Listing listing(clauses);
        for (const Items& items : uses()) {
            listing.add_cited(items);
        }
        return listing;
    };
    pass();
    return pass();
}

std::optional<Index> index_at(const Numbers& numbers, const Index& values) {
    Index made{};
    for (std::size_t axis = 0; axis < numbers.size(); ++axis) {
        const auto value = natural_at(numbers[axis], values);
        if (!value) {
            return std::nullopt;
        }
        made[axis] = *value;
    }
    return made;
}

class TextGuesser {
public:
    TextGuesser(Kernel& kernel, Places& places, NewNames& names,
                const std::vector<std::string>& letters, const std::vector<DerivationId>& whole)
        : kernel_(kernel), names_(names), seams_(kernel, whole),
          step_graph_(Graph::Of::derivations, kernel, places, seams_),
          type_graph_(Graph::Of::types, kernel, places, seams_),
          statements_(kernel, places, names), lettering_{names.symbols(), letters} {
        std::vector<std::string>& all = lettering_.letters;
        for (std::size_t i = 0; all.size() < most_axes; ++i) {
            constexpr std::string_view spare = "kjilpqrh";
            const std::string letter =
                spare[i % spare.size()] + std::string(i / spare.size(), '\'');
            if (names.is_plain(letter) && !contains(all, letter)) {
                all.push_back(letter);
            }
        }
    }

    FoundText run(const std::vector<Samples>& parts) {
        const std::vector<const Table*> roots = step_solver_.solve_all(parts);
        Clauses steps(
            roots,
            {.least_shared = 9,
             .heading = 4,
             .may_name = [&](const Table& table) { return statements_.can_state(table); },
             .try_heading = [&](const TableUse& use) { static_cast<void>(statements_.at(use)); }});
        std::vector<Items> own;
        for (const Table* root : roots) {
            steps.name(*root);
            own.push_back(steps.in_place({root, all_axes(root->samples.axes)}));
        }
        Listing lemmas = list_families(steps, [&] { return own; });
        for (Items& citation : own) {
            lemmas.dissolve(citation);
        }
        for (const auto& [table, clauses] : lemmas.families) {
            name_lemma(*table, clauses.back());
            for (const FoundClause& clause : clauses) {
                link_variables(*table, clause);
            }
        }
        std::string text = types_text(lemmas);
        for (const auto& [table, clauses] : lemmas.families) {
            for (const FoundClause& clause : clauses) {
                const TableUse use{table, clause.patterns};
                text +=
                    clause_text(lettering_.use(use), judgment(use), lettering_.steps(clause.items));
            }
            text += "\n";
        }
        FoundText found{std::move(text)};
        for (const Items& items : own) {
            found.steps.push_back(lettering_.steps(items));
        }
        return found;
    }

private:
    void name_lemma(const Table& table, const FoundClause& general) {
        const std::string& head = statements_.at({&table, general.patterns}).first->head;
        const Judgment inner =
            kernel_.conclusion(DerivationId{table.samples.innermost().entry.node});
        const bool is_tree = kernel_.store().types.is_tree(inner.type);
        const std::string start = is_tree ? "many" : "one";
        lettering_.families[&table] =
            names_.take(Sort::derivation, head.empty() ? start : start + "_" + head);
    }

    void name_type(const Table& table) {
        const bool is_tree =
            kernel_.store().types.is_tree(TypeId{table.samples.innermost().entry.node});
        const std::string_view choices = is_tree ? "TUVWSRQP" : "ABCDEFGH";
        std::string name;
        for (std::size_t i = 0; name.empty() || !names_.is_plain(name); ++i) {
            const std::size_t round = i / choices.size();
            name = choices[i % choices.size()] + (round > 0 ? std::to_string(round + 1) : "");
        }
        lettering_.families[&table] = names_.take(Sort::type, name);
    }

    /// At the first few instances of the clause, which is enough to meet each region of a lemma.
    void link_variables(const Table& table, const FoundClause& clause) {
        for (const Cell& values : table.samples.cells) {
            const auto index = index_at(clause.patterns, values.index);
            const Cell* own = index && sum_of(values.index) <= 2 * highest_bound
                                  ? table.samples.find(*index)
                                  : nullptr;
            for (const Item& item : clause.items) {
                const Table* cited = own != nullptr ? item.cited.table : nullptr;
                const auto there =
                    cited != nullptr ? index_at(item.cited.arguments, values.index) : std::nullopt;
                if (const Cell* other = there ? cited->samples.find(*there) : nullptr) {
                    statements_.link(table, own->entry.node, *cited, other->entry.node,
                                     item.binders);
                }
            }
        }
    }

    /// Solves the types of all statements together, so that equal ones get one family.
    std::string types_text(const Listing& lemmas) {
        std::vector<Samples> wanted;
        std::vector<const Table**> slots;
        for (const auto& [table, clauses] : lemmas.families) {
            wanted.push_back(statements_.types_of(*table));
            slots.push_back(&type_of_lemma_[table]);
            for (const FoundClause& clause : clauses) {
                for (const auto& [variable, trees] :
                     statements_.at({table, clause.patterns}).first->entries) {
                    if (const auto [slot, is_new] = tree_of_.emplace(variable, nullptr); is_new) {
                        wanted.push_back(trees);
                        slots.push_back(&slot->second);
                    }
                }
            }
        }
        const std::vector<const Table*> roots = type_solver_.solve_all(wanted);
        for (std::size_t i = 0; i < roots.size(); ++i) {
            *slots[i] = roots[i];
        }
        Clauses& types =
            types_.emplace(roots, Clauses::Terms{.least_shared = 10,
                                                 .heading = 3,
                                                 .may_name = [](const Table&) { return true; },
                                                 .try_heading = [](const TableUse&) {}});
        const Listing listing = list_families(types, [&] {
            std::vector<Items> uses;
            for (const auto& [table, clauses] : lemmas.families) {
                for (const FoundClause& clause : clauses) {
                    uses.push_back(types.naming({type_of_lemma_.at(table), clause.patterns}));
                    const auto [statement, arguments] = statements_.at({table, clause.patterns});
                    for (const auto& entry : statement->entries) {
                        uses.push_back(types.naming({tree_of_.at(entry.first), arguments}));
                    }
                }
            }
            return uses;
        });
        for (const auto& family : listing.families) {
            name_type(*family.first);
        }
        std::string text;
        for (const auto& [table, clauses] : listing.families) {
            for (const FoundClause& clause : clauses) {
                text += "type " + lettering_.use({table, clause.patterns}) + " = " +
                        lettering_.type(clause.items) + "\n";
            }
        }
        return text.empty() ? text : text + "\n";
    }

    std::string type_text(const TableUse& use) {
        const Items items = types_->in_place(use);
        if (any_of(items, [&](const Item& item) {
                return item.cited.table != nullptr &&
                       !lettering_.families.contains(item.cited.table);
            })) {
            throw NoPattern();
        }
        return lettering_.type(items);
    }

    std::string judgment(const TableUse& lemma) {
        const auto [statement, arguments] = statements_.at(lemma);
        std::string text;
        for (const auto& entry : statement->entries) {
            if (const std::string tree = type_text({tree_of_.at(entry.first), arguments});
                tree != "[]") {
                text += (text.empty() ? "" : ", ") +
                        statements_.name(entry.first, lettering_.letters) + " : " + tree;
            }
        }
        text += text.empty() ? "|- " : " |- ";
        for (const auto& piece : statement->term) {
            if (const auto* number = std::get_if<Number>(&piece)) {
                text += lettering_.number(applied(*number, arguments));
            } else if (const auto* variable = std::get_if<VariableId>(&piece)) {
                text += statements_.name(*variable, lettering_.letters);
            } else {
                text += std::get<std::string>(piece);
            }
        }
        return text + " : " + type_text({type_of_lemma_.at(lemma.table), lemma.arguments});
    }

    Kernel& kernel_;
    NewNames& names_;
    Seams seams_;
    Graph step_graph_;
    Graph type_graph_;
    Solver step_solver_{step_graph_};
    Solver type_solver_{type_graph_};
    Statements statements_;
    Lettering lettering_;
    std::optional<Clauses> types_;
    std::map<const Table*, const Table*> type_of_lemma_;
    std::map<VariableId, const Table*> tree_of_;
};

} // namespace

std::optional<FoundText> guess_text(Kernel& kernel, Places& places, NewNames& names,
                                    const std::vector<std::string>& letters,
                                    const std::vector<Samples>& parts,
                                    const std::vector<DerivationId>& whole) {
    try {
        return TextGuesser(kernel, places, names, letters, whole).run(parts);
    } catch (const NoPattern&) {
        return std::nullopt;
    } catch (const NeedsCases&) { // a sign that could not be settled
        return std::nullopt;
    }
}

} // namespace treeweigh::find
