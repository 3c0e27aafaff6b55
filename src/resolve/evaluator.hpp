// Turns postfix syntax into terms, types, numbers and weights. It is a stack machine with frames
// of its own, so a family may recur a million deep.
#pragma once

#include "resolve/opaque_instance.hpp"
#include "resolve/resolver.hpp"
#include "resolve/unknown_names.hpp"
#include "resolve/values.hpp"

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

namespace treeweigh {

/// A limit that was reached while this instance was being built.
struct LimitInInstance : LimitReached {
    LimitInInstance(const LimitReached& limit, InstanceId inside)
        : LimitReached(limit), instance(inside) {}

    InstanceId instance;
};

class Evaluator {
public:
    Evaluator(Families& families, UnknownNames& unknown, StuckShapes shape_of_stuck = {});

    /// The values that the code leaves. Valid until the next call.
    std::span<const Value> run(Range code, const Site& site);

    std::optional<SpeltTerm> term(Range code, const Site& site);
    std::optional<SpeltType> type(Range code, const Site& site);
    std::optional<Argument> natural(Range code, const Site& site);
    std::optional<WeightId> weight(Range code, const Site& site);

    /// For a claim that may have unknowns. Valid while the project lives.
    const induction::Formula* formula(Range code, const Site& site);

    /// What a parameter of the site's clause stands for, if it has one of this name.
    [[nodiscard]] std::optional<Argument> parameter(Symbol name, const Site& site) const;

    /// The variable that an entry of an environment names, which a parameter may stand for.
    [[nodiscard]] Symbol entry_name(Symbol written, const Site& site) const;

    std::optional<Argument> as_argument(const Value& value, const Site& site) {
        return values_.as_argument(value, site);
    }

    ValueChecks& values() { return values_; }

    /// A `_` where only a tree can stand is a blank tree.
    SpeltType as_tree_if_blank(SpeltType type);

    /// Evaluates a term or type that has no parameters, for the sake of its errors.
    void define(FamilyId family);

private:
    struct Frame {
        Site site;
        Resolver resolver;
        Range code; ///< what is left of it
        std::uint32_t first_binder;
        std::uint32_t call_node;
    };

    [[nodiscard]] Resolver resolver_at(const Site& site) const;
    const Value& claim(Range code, Site site);

    // Frames and calls
    void finish();
    void abandon_frames();
    [[gnu::always_inline]] inline void execute(const SurfaceNode& op);
    void call(const SurfaceNode& name, std::optional<FamilyId> family, std::size_t count);
    void use(InstanceId id, std::uint32_t node);
    void enter(InstanceId id, std::uint32_t node);
    void leave();

    // Names
    [[nodiscard]] Argument local(const Referent& referent, Symbol name) const;
    void term_name(const SurfaceNode& op);
    void word(const SurfaceNode& op);
    void factor(const SurfaceNode& op);

    // Constructors
    void build_term(const SurfaceNode& op);
    void tree(const SurfaceNode& op);
    void arrow();
    [[gnu::noinline]] void operator_node(const SurfaceNode& op);
    [[gnu::noinline]] void blank(const SurfaceNode& op, Value value);

    // In place: copying a value that was just written in parts stalls the processor.
    template <class Kind>
    void push(Kind is, std::uint32_t node = 0) {
        stack_.emplace_back(is, node);
    }

    Value pop();
    [[nodiscard]] const Site& site() const { return frames_.back().site; }
    [[nodiscard]] const Resolver& resolver() const { return frames_.back().resolver; }
    [[nodiscard]] Span at(std::uint32_t node) const { return resolver().tree().span(node); }

    Project& project_;
    Spelling& spelling_;
    Families& families_;
    UnknownNames& unknown_;
    ValueChecks values_;
    StuckShapes shape_of_stuck_;
    std::vector<Frame> frames_;
    std::vector<Value> stack_;
    std::vector<Symbol> binders_;
    std::vector<Argument> arguments_;
};

} // namespace treeweigh
