// Turns postfix syntax into terms, types, numbers and weights. It is a stack machine with frames
// of its own, so a family may recur a million deep.
#pragma once

#include "resolve/families.hpp"
#include "resolve/unknown_names.hpp"

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <variant>
#include <vector>

namespace treeweigh {

namespace induction {
class Formula;
struct Call;
enum class Shape : std::uint8_t;
} // namespace induction

/// A number or a weight that has unknowns, or may be negative or a fraction.
enum class FormulaId : std::uint32_t {};

/// What an error leaves. It has been reported, and all that is built on it fails in silence.
struct Failed {};

/// `first..last` or `first..` in a `check`.
struct Interval {
    std::uint64_t first;
    std::optional<std::uint64_t> last;
};

struct Value {
    std::variant<Failed, SpeltTerm, SpeltType, std::uint64_t, WeightId, FormulaId, Interval> is;
    std::uint32_t node = 0; ///< where it was written

    Value() = default;
    template <class Kind>
    Value(Kind value, std::uint32_t written_at) : is(value), node(written_at) {}
};

/// Gives meaning to the names that a judgment's term does not bind itself.
class Variables {
public:
    /// The variable, under `depth` binders of the term; or nothing, to mean the definition.
    virtual std::optional<SpeltTerm> resolve(Symbol name, std::uint32_t depth, bool defined) = 0;

    /// Whether the derivation has used this name for a variable before.
    [[nodiscard]] virtual bool knows(Symbol name) const = 0;

protected:
    ~Variables() = default;
};

/// Where a piece of syntax stands.
struct Site {
    FileId file{};
    std::optional<InstanceId> instance;
    Variables* variables = nullptr; ///< set in a judgment, which may be open and have blanks
    bool in_citation = false;       ///< whose arguments may be terms with free variables
};

struct Binding {
    Symbol name{};
    std::uint64_t value = 0;
};

class Evaluator {
public:
    Evaluator(Project& project, Families& families, UnknownNames& unknown)
        : project_(project), spelling_(project.spelling), families_(families), unknown_(unknown) {}

    /// The values that the code leaves. Valid until the next call.
    std::span<const Value> run(Range code, const Site& site, bool is_claim = false);

    std::optional<SpeltTerm> term(Range code, const Site& site);
    std::optional<SpeltType> type(Range code, const Site& site);
    std::optional<WeightId> weight(Range code, const Site& site);

    /// For a claim that may have unknowns. Valid while the project lives.
    const induction::Formula* formula(Range code, const Site& site);

    /// The variable that an entry of an environment names, which a parameter may stand for.
    [[nodiscard]] Symbol entry_name(Symbol written, const Site& site) const;

    std::optional<SpeltType> as_type(const Value& value, const Site& site) {
        if (const auto* type = std::get_if<SpeltType>(&value.is)) {
            return *type;
        }
        refuse_as_type(value, site);
        return std::nullopt;
    }

    std::optional<Argument> as_argument(const Value& value, const Site& site);

    /// A `_` where only a tree can stand is a blank tree.
    SpeltType as_tree_if_blank(SpeltType type);

    /// Evaluates a term or type that has no parameters, for the sake of its errors.
    void define(FamilyId family);

    /// A parameter for code that belongs to no definition.
    std::optional<Binding> outer_parameter;

    /// What is known of a type whose clause depends on an unknown. Set wherever there are any.
    std::function<induction::Shape(const induction::Call&)> shape_of_stuck;

    /// Warnings about the free variables of the last `run`.
    std::vector<std::pair<TermId, Problem>> suspects;

    /// A definition with an error of its own that a `run` used, since this was last cleared.
    std::optional<std::pair<Label, Span>> broken_definition;

    /// After a limit: the instance that was being built.
    std::optional<InstanceId> stopped_in;

private:
    struct Frame {
        Site site;
        const SurfaceTree* tree;
        Range code; ///< what is left of it
        std::uint32_t first_binder;
        std::uint32_t call_node;
    };

    void finish();
    [[gnu::always_inline]] inline void execute(const SurfaceNode& op);
    void leave();
    void call(Sort sort, const SurfaceNode& name, std::size_t count);
    void use(InstanceId id, std::uint32_t node);
    void enter(InstanceId id, std::uint32_t node);
    void term_name(const SurfaceNode& op);
    void build_term(const SurfaceNode& op);
    void word(const SurfaceNode& op);
    void factor(const SurfaceNode& op);
    void tree(const SurfaceNode& op);
    void arrow();
    void calculate(const SurfaceNode& op);
    void interval(const SurfaceNode& op);
    void calculate_exactly(const SurfaceNode& op);
    void norm(const SurfaceNode& op);
    void make_opaque(InstanceId id);
    void push_argument(const Argument& argument, std::uint32_t node);
    void push_formula(const induction::Formula& formula, std::uint32_t node);
    const induction::Formula* as_formula(const Value& value, const Site& site);
    std::optional<Argument> as_number(const Value& value, const Site& site);
    [[gnu::noinline]] void blank(const SurfaceNode& op, Value value);

    // In place: copying a value that was just written in parts stalls the processor.
    template <class Kind>
    void push(Kind is, std::uint32_t node = 0) {
        stack_.emplace_back(is, node);
    }

    Value pop();
    [[nodiscard]] std::optional<Argument> parameter(Symbol name) const;
    std::optional<Weight> as_weight(const Value& value, const Site& site);
    void refuse_as_type(const Value& value, const Site& site);
    void push_weight(const Weight& weight, std::uint32_t node);
    void complain(Problem problem, const Site& site);
    [[nodiscard]] const Site& site() const { return frames_.back().site; }
    [[nodiscard]] Span at(std::uint32_t node) const { return frames_.back().tree->span(node); }
    [[nodiscard]] Span at(const Value& value, const Site& site) const {
        return project_.tree(site.file).span(value.node);
    }

    Project& project_;
    Spelling& spelling_;
    Families& families_;
    UnknownNames& unknown_;
    std::vector<Frame> frames_;
    std::vector<Value> stack_;
    std::vector<Symbol> binders_;
    std::vector<Argument> arguments_;
    bool in_claim_ = false;
};

} // namespace treeweigh
