// What the abbreviations on a page stand for.
#pragma once

#include "render/html/drawn_tree.hpp"
#include "syntax/printer.hpp"

#include <optional>
#include <unordered_set>
#include <variant>
#include <vector>

namespace treeweigh::html {

struct Abbreviation {
    Label name{};
    std::optional<Printable> meaning; ///< a term or a type; an atom has none
};

/// Gives names to the long types of a tree that is drawn whole, which would else be too wide to
/// read. Call it before anything is typeset.
void name_long_types(Spelling& spelling, const DrawnTree& tree);

class Legend {
public:
    explicit Legend(Spelling& spelling) : spelling_(spelling) {}

    /// Takes in the names that a judgment uses.
    void add(const SpeltJudgment& judgment);

    /// Those of the judgments come first, and then those that their definitions use.
    std::vector<Abbreviation> finish();

    /// After `finish`: whether some were left out.
    [[nodiscard]] bool is_cut() const { return is_cut_; }

    static constexpr std::size_t most_names = 300;

private:
    using Part = std::variant<SpeltTerm, SpeltType>;

    void search(Part root);
    void visit(SpeltTerm term);
    void visit(SpeltType type);
    void define(const Abbreviation& abbreviation);

    Spelling& spelling_;
    std::vector<Part> rest_;
    std::unordered_set<SpeltTerm> terms_;
    std::unordered_set<SpeltType> types_;
    std::unordered_set<Label> type_names_;
    std::vector<Abbreviation> found_;
    bool is_cut_ = false;
};

} // namespace treeweigh::html
