// Which variable a name in a judgment is. The premise of a T-Lam may call the bound variable by any
// name that is not free in the abstraction, and the steps above keep that name. A name's place in
// the term mostly settles which binder it belongs to. Where it does not, this records a choice, and
// `name_search` tries the other picks.
#pragma once

#include "elaborate/abstract_variable.hpp"
#include "elaborate/proof_tree.hpp"
#include "resolve/evaluator.hpp"

#include <map>
#include <vector>

namespace treeweigh {

/// A name that could be any of several variables.
struct NameChoice {
    Symbol name{};
    Span where;
    std::uint32_t options = 0;
    bool sure = false; ///< the first option goes by that very name, and no other does
};

/// The option to take at each choice, in order. Past its end, the first is taken.
using Picks = std::vector<std::uint32_t>;

class BinderNames final : public Variables {
public:
    BinderNames(Spelling& spelling, const Families& families, Abstraction& abstraction)
        : spelling_(spelling), families_(families), abstraction_(abstraction) {}

    void begin(ProofTree& proof, const Picks& picks);
    [[nodiscard]] const std::vector<NameChoice>& choices() const { return choices_; }

    /// Whether the name, in a term, means a definition that no variable hides.
    bool means_definition(Symbol name);

    /// Enters the premise of a T-Lam on this term.
    void push(SpeltTerm term);
    void pop();

    [[nodiscard]] std::uint32_t innermost() const {
        return open_.empty() ? 0 : open_.back().id + 1;
    }
    [[nodiscard]] std::uint32_t depth() const { return static_cast<std::uint32_t>(open_.size()); }
    [[nodiscard]] bool has_unnamed() const { return unnamed_ > 0; }

    void begin_judgment(const ProofStep& step);

    /// The environment gives the name a type, so it hides a definition. False the second time.
    bool list(Symbol name);

    /// A name that this judgment has not settled is taken for the binder whose own name it is.
    std::optional<SpeltTerm> resolve(Symbol name, std::uint32_t depth, bool defined) override;
    [[nodiscard]] bool knows(Symbol name) const override;

    /// Makes what `resolve` took since the last call hold for the steps above, or forgets it.
    void commit();
    void forget();

    /// Settles each name of `written` that has a place in `expected`, and returns the others.
    /// In `written`, every name is a free variable.
    std::vector<Symbol> settle_by_place(TermId written, TermId expected);

    /// Settles a name of the term that stands where `expected` has a blank.
    void choose_for_term(Symbol name);

    /// Settles a name of the environment, beside the term as far as that is known.
    Variable choose_for_entry(Symbol name, TypeId tree, TermId term);

    /// The bound variables that the free ones of a cited derivation stand for.
    Renaming choose_for_lemma(TermId lemma, TermId expected);

private:
    /// Counts from 1 at the outermost binder. Level 0 is outside them all: a free variable.
    using Level = std::uint32_t;

    struct Open {
        std::uint32_t id;
        Level hidden_own;
        Level hidden_name;
        TermId abstraction;
        std::uint32_t passed = 0; ///< see `Use::passed`
    };

    struct Use {
        Level named = 0;
        Level own = 0; ///< the innermost binder that has this name in its abstraction
        Level settled = 0;
        /// The binders that were open when the name last meant a free variable have ids below
        /// this. The name is not fresh for them.
        std::uint32_t passed = 0;
        std::uint64_t free_in = 0;    ///< a reading of a derivation
        std::uint64_t listed_in = 0;  ///< a judgment
        std::uint64_t settled_in = 0; ///< a judgment
        std::uint64_t taken_in = 0;   ///< a reading of a term
    };

    /// What stands in one term where the other has each free name. A blank is the last resort.
    using Places = std::map<Symbol, std::pair<TermId, std::uint32_t>>;

    Use& use(Symbol name);
    Binder& binder(Level level) { return proof_->binders[open_[level - 1].id]; }
    [[nodiscard]] Variable variable_at(Level level, Symbol name) const;
    Places places(TermId written, TermId expected);
    [[nodiscard]] std::optional<Level> level_in(std::pair<TermId, std::uint32_t> place) const;
    [[nodiscard]] bool is_defined(Symbol name) const;
    bool may_name(Level level, Symbol name);
    Level own_level(Symbol name);
    void settle(Symbol name, Level level);
    std::vector<Level> options(Symbol name, bool free_first);
    Level pick(Symbol name, const std::vector<Level>& options, bool sure);
    bool is_sure(Symbol name, Level first);

    Spelling& spelling_;
    const Families& families_;
    Abstraction& abstraction_;
    ProofTree* proof_ = nullptr;
    const ProofStep* step_ = nullptr;
    const Picks* picks_ = nullptr;
    std::vector<NameChoice> choices_;
    std::vector<Open> open_;
    std::vector<Use> uses_;
    std::vector<std::pair<Symbol, Level>> taken_;
    std::uint32_t unnamed_ = 0;
    std::uint64_t reading_ = 0;
    std::uint64_t judgment_ = 0;
    std::uint64_t attempt_ = 0;
};

} // namespace treeweigh
