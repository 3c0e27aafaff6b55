// The trees of a paper as their author wrote them: judgments, but not yet rules.
#pragma once

#include "paper/figures/figures.hpp"
#include "syntax/surface_tree.hpp"
#include "tex/document.hpp"

#include <algorithm>
#include <map>
#include <optional>
#include <set>
#include <span>

namespace treeweigh::latex {

enum class ExprId : std::uint32_t {};

enum class Form : std::uint8_t {
    name, ///< its parts are the arguments, if it is of a family
    lam,  ///< the binder and the body
    let,  ///< the binder, the bound term and the body
    app,  ///< two or more parts
    star,
    tree,
    arrow,
    nest,   ///< a tree, and the `k` of `[G]^k`
    splice, ///< an item that stands for the items of its one part
    number,
    pointer, ///< X
    letter,  ///< in a weight or an index
    sum,
    negated, ///< a part of a sum
    product,
    power,
    max,
    norm,
};

enum class Denotes : std::uint8_t {
    variable,
    definition, ///< from `:=` or a legend
    family,     ///< from a comment, an import, or the legend of a proof
    opaque,
    opaque_tree,
    any_weight, ///< a letter of a claim that is no index, such as `w`
};

struct Name {
    Sort sort{};
    std::string key;   ///< the same for all that are surely one name
    std::string shown; ///< in messages
    std::optional<std::string> family;
    Denotes denotes = Denotes::opaque;
    std::size_t definition = 0;
    std::optional<std::size_t> legend_family;
};

/// What a ⋆ says of the state that visits it.
struct Mark {
    std::optional<std::uint64_t> step;
    std::optional<bool> upwards; ///< on the page

    [[nodiscard]] bool empty() const { return !step && !upwards; }
};

struct Expr {
    Form form{};
    Span where;
    bool written_out = false; ///< `where` holds all of it and nothing else
    std::vector<ExprId> parts;
    std::uint64_t number = 0; ///< or the index of its name
    Mark mark;
};

struct Abbreviation {
    ExprId name{};
    ExprId body{};
    bool in_legend = false;
    bool is_open = false; ///< it has a free variable or a letter, so it stands for its text
    bool has_opaque_term = false;
};

/// `2`, `n` or `n+2`, or else a name for any type or any term.
struct CasePattern {
    std::optional<std::string> letter;
    std::uint64_t number = 0;
    std::optional<ExprId> name;
};

struct LegendClause {
    std::vector<CasePattern> patterns;
    ExprId body{};
};

/// With no clause, it is a family of atoms.
using LegendFamily = std::vector<LegendClause>;

/// Such as `transitions = 4`.
struct NamedClaim {
    Quantity quantity{};
    Relation relation{};
    ExprId value{};
};

struct WrittenJudgment {
    Span where;
    Span turnstile;
    std::vector<std::pair<ExprId, ExprId>> env;
    std::optional<ExprId> claim;
    Relation relation = Relation::exactly;
    std::vector<NamedClaim> named;
    ExprId term{};
    ExprId type{};
    std::string spelling;               ///< all of it but the weight
    std::optional<ExprId> stray_letter; ///< one of the claim that stands for any weight
    std::string ambiguity;              ///< what else a script in it may mean, if anything

    /// Its term, its type and its environment.
    [[nodiscard]] std::vector<ExprId> parts() const {
        std::vector all{term, type};
        for (const auto& [variable, tree] : env) {
            all.insert(all.end(), {variable, tree});
        }
        return all;
    }
};

struct RuleLabel {
    Span where;
    std::vector<Rule> rules; ///< those that it may name; none if it is the author's own
    Items repeats;           ///< the `k` of `T-Many^k`
    bool is_loose = false;   ///< such as `ax`, which authors use for several rules
    bool cites = false;      ///< such as `Lemma 3` or `i.h.`, which may stand for several steps
};

/// How the step follows from what is above it.
enum class Follows : std::uint8_t { unsaid, by_rule, somehow };

/// Of a proof from `show`.
struct LemmaCall {
    std::string family;
    std::vector<ExprId> arguments;
};

struct PaperStep {
    std::optional<WrittenJudgment> judgment; ///< dots, a remark or a name have none
    Follows follows = Follows::unsaid;
    std::optional<RuleLabel> label;
    std::vector<std::uint32_t> premises;
    std::optional<std::size_t> part; ///< the tree that it names
    std::optional<LemmaCall> lemma;  ///< or the lemma
    std::optional<ExprId> repeats;   ///< how many T-Many it stands for
    bool is_spliced = false;         ///< its premises are those of the T-Many below it

    [[nodiscard]] bool cites() const { return label && label->cites; }
    [[nodiscard]] std::span<const Rule> named_rules() const {
        return label ? label->rules : std::span<const Rule>();
    }
};

using Letters = std::vector<std::string>;

struct PaperTree {
    std::string name;
    Span where; ///< of its first command
    Span whole;
    std::vector<PaperStep> steps;       ///< each after its premises
    std::optional<std::string> skipped; ///< the reason
    bool is_part = false;               ///< it has a title, such as π₁
    bool is_endless = false;
    bool has_undefined_name = false;
    bool has_only_atoms = true;      ///< each such name is a linear type
    bool looks_flat = false;         ///< and so it is skipped
    Letters letters;                 ///< those that stand for any number
    std::vector<std::uint64_t> from; ///< the first value of each, which is 1 for an `n` in `n-1`
    bool defines_names = false;
    DeclaredSystem system;
    std::optional<Miscount> miscount; ///< then its steps are read, but not checked

    // In a proof from `show`
    std::optional<std::size_t> proof;  ///< its number
    std::optional<std::string> lemma;  ///< of which the tree is a case
    std::vector<CasePattern> patterns; ///< of that case
    std::vector<ExprId> parameters;    ///< the names that stand for any type in some case

    [[nodiscard]] bool is_declared() const {
        return system.where || is_flat() || system.bare != Quantity::space;
    }
    [[nodiscard]] bool is_flat() const { return system.types != System::tree; }

    /// The base types of a flat system are atoms, and stand for nothing.
    [[nodiscard]] bool depends_on_names() const {
        return has_undefined_name && !(is_flat() && has_only_atoms);
    }

    /// Whether the step is a T-Many that stands for some other number of them, or of premises.
    [[nodiscard]] bool is_compressed(const PaperStep& step) const {
        return step.repeats ||
               std::any_of(step.premises.begin(), step.premises.end(),
                           [&](std::uint32_t above) { return steps[above].is_spliced; });
    }

    /// How many of the step's premises are judgments.
    [[nodiscard]] std::size_t judgments_above(const PaperStep& step) const {
        return static_cast<std::size_t>(
            std::count_if(step.premises.begin(), step.premises.end(),
                          [&](std::uint32_t above) { return steps[above].judgment.has_value(); }));
    }
};

struct Paper {
    std::vector<PaperTree> trees;
    std::vector<Expr> exprs;
    std::vector<Name> names;
    std::vector<Abbreviation> abbreviations;
    std::vector<LegendFamily> families;
    bool has_pointer = false; ///< some weight has an X, if only in a tree that is skipped

    const Expr& operator[](ExprId id) const { return exprs[raw(id)]; }
    [[nodiscard]] const Name& name(ExprId id) const { return names[(*this)[id].number]; }
    [[nodiscard]] bool denotes(ExprId id, Denotes wanted) const {
        return (*this)[id].form == Form::name && name(id).denotes == wanted;
    }

    /// Null unless it is a name from `:=` or a legend.
    [[nodiscard]] const Abbreviation* abbreviation(ExprId id) const {
        return denotes(id, Denotes::definition) ? &abbreviations[name(id).definition] : nullptr;
    }

    /// The `children` of a `fold` that goes into what an abbreviation stands for.
    [[nodiscard]] auto unfolding() const {
        return [this](ExprId id, std::vector<ExprId>& out) {
            const Abbreviation* meant = abbreviation(id);
            out = meant != nullptr ? std::vector{meant->body} : (*this)[id].parts;
        };
    }

    /// In preorder, and not into what a name stands for.
    template <class Visit>
    void each(ExprId root, Visit visit) const {
        for (std::vector<ExprId> rest{root}; !rest.empty();) {
            const ExprId next = rest.back();
            rest.pop_back();
            visit(next);
            rest.insert(rest.end(), (*this)[next].parts.rbegin(), (*this)[next].parts.rend());
        }
    }

    /// Each use of a letter in a weight or an index, in the same order.
    [[nodiscard]] std::vector<ExprId> letters(ExprId root) const {
        std::vector<ExprId> found;
        each(root, [&](ExprId id) {
            if ((*this)[id].form == Form::letter) {
                found.push_back(id);
            }
        });
        return found;
    }
};

/// The number of parameters of each term and type that the comments define or import.
using Defined = std::map<std::pair<Sort, std::string>, std::size_t>;

} // namespace treeweigh::latex
