// Puts the writer's definitions into the form that the checker of proofs reads. Like the parser,
// it says what the text means: it unfolds nothing and guesses nothing.
#pragma once

#include "induction/proof.hpp"
#include "resolve/families.hpp"

#include <map>
#include <set>

namespace treeweigh {

class Definitions {
public:
    Definitions(Project& project, const Families& families)
        : project_(project), families_(families) {}

    /// Adds the family, and all that it refers to.
    void add(std::uint32_t family);

    [[nodiscard]] const induction::Program& program() const { return program_; }

    [[nodiscard]] const Family& family(std::uint32_t number) const {
        return families_[families_.numbered(number)];
    }

    /// The text of a clause of the program.
    [[nodiscard]] const Clause& clause(std::uint32_t number,
                                       const induction::Equation& equation) const {
        return *family(number).clauses.at(
            static_cast<std::size_t>(&equation - program_.at(number).data()));
    }

    /// Whether the one refers to the other, at any remove.
    [[nodiscard]] bool leads_to(std::uint32_t from, std::uint32_t to) const {
        return reach(from).contains(to);
    }

    /// Whether it is a paper's tree with an index or an undefined name.
    [[nodiscard]] bool is_of_a_paper(std::uint32_t number) const;

    /// Whether it leads to an undefined name or to an assumed leaf.
    [[nodiscard]] bool leaves_something_open(std::uint32_t number) const;

    /// The numbers in the patterns of the family, and of all that it leads to.
    [[nodiscard]] std::set<std::int64_t> pattern_numbers(std::uint32_t number) const;

    /// A distinct name for each parameter, from the clauses.
    [[nodiscard]] std::vector<Symbol> parameter_names(std::uint32_t number) const;

private:
    [[nodiscard]] std::set<std::uint32_t> reach(std::uint32_t from) const;

    Project& project_;
    const Families& families_;
    induction::Program program_;
    std::map<std::uint32_t, std::set<std::uint32_t>> refers_to_;
};

} // namespace treeweigh
