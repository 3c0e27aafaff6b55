// What the lemma for a table of derivations concludes: its term in the writer's families, and the
// tables of its type and of its entries.
#pragma once

#include "find/names.hpp"
#include "find/table.hpp"

#include <deque>
#include <map>
#include <string>
#include <variant>
#include <vector>

namespace treeweigh::find {

/// A free variable of one statement.
enum class VariableId : std::uint32_t {};

struct Statement {
    std::vector<std::variant<std::string, Number, VariableId>> term;
    std::string head; ///< the family or the variable that the term starts with, if any
    std::vector<std::pair<VariableId, Samples>> entries;
    std::vector<std::string> binders;
};

class Statements {
public:
    Statements(Kernel& kernel, Places& places, const NewNames& names)
        : kernel_(kernel), places_(places), names_(names) {}

    /// False if its terms are not one text, even apart from their first values.
    bool can_state(const Table& lemma);

    /// The statement at these arguments, with arguments of its own. Throws `NeedsCases`.
    [[nodiscard]] std::pair<const Statement*, Numbers> at(const TableUse& lemma) const;

    [[nodiscard]] Samples types_of(const Table& lemma) const;

    /// Tells that an entry of one lemma cites an entry of another, under so many binders. A
    /// variable that is free in both must have one name, and any other two must not.
    void link(const Table& lemma, std::uint32_t node, const Table& cited, std::uint32_t cited_node,
              std::uint32_t binders);

    /// Requires all links to be known. It is none of the `letters`.
    const std::string& name(VariableId variable, const std::vector<std::string>& letters);

private:
    struct Free {
        std::string wanted;
        VariableId same_as{};
        const Statement* in = nullptr;
        std::string name;
    };
    class Generaliser;

    const Table* in_regions(const Table& lemma, Samples samples);
    [[nodiscard]] VariableId leader(VariableId variable) const;

    Kernel& kernel_;
    Places& places_;
    const NewNames& names_;
    std::deque<Table> regions_; ///< which have only bounds and edges
    std::map<const Table*, const Table*> regions_of_;
    std::map<const Table*, Statement> of_region_;
    std::vector<Free> variables_;
    std::set<std::pair<VariableId, VariableId>> apart_;

    /// The de Bruijn index of each variable, by lemma and entry.
    std::map<std::pair<const Table*, std::uint32_t>, std::map<VariableId, std::uint32_t>> indices_;
};

} // namespace treeweigh::find
