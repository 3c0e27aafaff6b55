// The variables that the T-Lams below a step bind. A premise may call such a variable by any
// fresh name, so a binder has no name until some judgment above it gives it one.
#pragma once

#include "elaborate/abstract_variable.hpp"
#include "elaborate/proof_tree.hpp"
#include "resolve/evaluator.hpp"

#include <cstdint>
#include <optional>
#include <vector>

namespace treeweigh {

class Scope final : public Variables {
public:
    enum class Mode : std::uint8_t {
        hopeful, ///< assumes that premises keep the binders' own names
        raw,     ///< every name is a free variable, for `discover`
        settled, ///< after `discover`: given names first, then definitions, then binders' own
    };

    Scope(Spelling& spelling, Abstraction& abstraction)
        : spelling_(spelling), abstraction_(abstraction) {}

    void begin(ProofTree& proof);

    /// Enters the premise of a T-Lam on this term.
    void push(SpeltTerm term);
    void pop();

    [[nodiscard]] std::uint32_t innermost() const {
        return open_.empty() ? 0 : open_.back().id + 1;
    }
    [[nodiscard]] std::uint32_t depth() const { return static_cast<std::uint32_t>(open_.size()); }
    [[nodiscard]] bool has_unnamed() const { return unnamed_ > 0; }

    /// Starts a judgment. Names that its environment lists hide definitions.
    void begin_judgment() { ++judgment_; }

    /// False if this environment has listed the name already.
    bool list(Symbol name);

    /// Starts one reading of a term. Only a reading that is committed has any effect.
    void attempt(Mode mode);
    void commit();

    std::optional<SpeltTerm> resolve(Symbol name, std::uint32_t depth, bool defined) override;
    [[nodiscard]] bool knows(Symbol name) const override;

    /// Names each binder after the free variable that `written` has where `expected` has it.
    void discover(SpeltTerm written, SpeltTerm expected);

    /// The variable that an entry of the environment is about, beside this term.
    Variable entry_variable(Symbol name, SpeltTerm term);

private:
    struct Open {
        std::uint32_t id;
        std::uint32_t hidden_hint;
        std::uint32_t hidden_name;
        TermId abstraction;
    };

    /// Levels count from 1 at the outermost binder, and 0 is none.
    struct Use {
        std::uint32_t named = 0;
        std::uint32_t hinted = 0;
        std::uint64_t listed_in = 0; ///< a judgment
        std::uint64_t free_in = 0;   ///< a derivation
        std::uint64_t seen_in = 0;   ///< an attempt
    };

    Use& use(Symbol name);
    Binder& binder(std::uint32_t level) { return proof_->binders[open_[level - 1].id]; }
    std::uint32_t level_of(Symbol name, bool defined);
    bool occurs(Variable variable, TermId term);
    bool may_name(std::uint32_t level, Symbol name);
    void give_name(std::uint32_t level, Symbol name);
    bool is_listed_by_hint(std::uint32_t level, Symbol other_name);
    std::uint32_t unnamed_level(Symbol name, std::optional<TermId> occurring_in);

    Spelling& spelling_;
    Abstraction& abstraction_;
    ProofTree* proof_ = nullptr;
    std::vector<Open> open_;
    std::vector<Use> uses_;
    std::vector<std::pair<Symbol, std::uint32_t>> resolved_; ///< names and levels of the attempt
    std::uint32_t unnamed_ = 0;
    std::uint64_t derivation_ = 0;
    std::uint64_t judgment_ = 0;
    std::uint64_t attempt_ = 0;
    Mode mode_ = Mode::hopeful;
};

} // namespace treeweigh
