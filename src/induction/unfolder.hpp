// Substitutes, and unfolds each instance whose clause is the same for all values of the unknowns.
// Whatever it returns exists and is well formed for all values, provided the lemmas in `needs`
// hold. Otherwise it throws `Unsettled`.
#pragma once

#include "induction/proof.hpp"
#include "induction/unsettled.hpp"

#include <functional>
#include <map>
#include <set>
#include <span>

namespace treeweigh::induction {

/// An unknown with no entry stands for itself.
using Bindings = std::map<Symbol, Value>;

enum class Fit : std::uint8_t { always, sometimes, never };

/// How often a number matches a pattern.
Fit fit(const Match& pattern, const Polynomial& number);

std::vector<Symbol> unknown_numbers(std::span<const Value> values);

/// What `work` gives, or else that nothing is known: a count may outgrow the arithmetic, and that
/// takes nothing from the rest of a proof.
Bounds count_or_nothing(const std::function<Bounds()>& work);

/// The use of a lemma.
struct Need {
    std::size_t lemma = 0;
    Bindings bindings;
};

class Unfolder {
public:
    /// `missing` hears of a stuck instance that no lemma matches, and may add one.
    explicit Unfolder(const Setting& given, std::function<void(const Call&)> missing = {});
    Unfolder(const Unfolder&) = delete;
    Unfolder& operator=(const Unfolder&) = delete;

    const Setting setting;

    TermId term(TermId term, const Bindings& bindings);
    TypeId type(TypeId type, const Bindings& bindings);
    Formula formula(const Formula& formula, const Bindings& bindings);
    Bounds bounds(const Bounds& bounds, const Bindings& bindings,
                  Quantity quantity = Quantity::space);
    /// A number that must be one for all values, as an argument must.
    Polynomial natural(const Formula& number, const Bindings& bindings);
    Judgment judgment(const Judgment& judgment, const Bindings& bindings);
    Call call(const Call& call, const Bindings& bindings);

    // These take what the functions above returned.

    Formula norm(TypeId type) { return norms_(type); }
    Polynomial stars(TypeId type);
    Shape shape(TypeId type);

    struct Choice {
        const Equation* clause = nullptr; ///< null if it is stuck
        Bindings bindings;
        std::vector<Symbol> in_the_way; ///< of a stuck instance
    };
    /// The clause that is the first match for all values.
    Choice choose(const Call& call);

    /// What makes `head` into `call`, if that is plain to see.
    std::optional<Bindings> instance_of(const Call& head, const Call& call);

    /// The lemma that speaks of this instance.
    const Need& need(const Call& call);

    [[nodiscard]] const std::map<Call, Need>& needs() const { return needs_; }

    /// Those whose clauses it has read.
    [[nodiscard]] const std::set<std::uint32_t>& families() const { return families_; }

private:
    struct Frame {
        const Bindings& bindings;
        std::map<TypeId, TypeId> types;
        std::map<std::pair<TermId, std::uint32_t>, TermId> terms;
    };
    class Deeper;

    /// The terms or the types that instances have unfolded to.
    template <class Id>
    struct Unfolded {
        std::map<Call, Id> known;
        bool is_busy = false;
    };

    Value argument(const Value& value, Frame& frame, std::uint32_t binders);
    Call call(const Call& call, Frame& frame, std::uint32_t binders);
    TermId term(TermId term, Frame& frame, std::uint32_t binders);
    TypeId type(TypeId type, Frame& frame);
    TypeId opaque_type(const Opaque& opaque, Frame& frame);
    TypeId joined(TypeId type, std::span<const TypeId> parts, Frame& frame);
    TypeId in_system(TypeId type);
    TypeId merged(TypeId left, TypeId right);
    template <class Id>
    Id unfold(const Call& call, Unfolded<Id>& unfolded, Id (Unfolder::*once)(const Call&));
    TermId unfold_term(const Call& call);
    TypeId unfold_type(const Call& call);
    TermId shifted(TermId term, std::uint32_t by);
    Shape shape(const Opaque& opaque);
    Formula opaque_norm(TypeId type);
    Polynomial opaque_stars(TypeId type);
    Formula formula(const Formula& formula, const Bindings& bindings, Quantity quantity);

    Store& store_;
    std::function<void(const Call&)> missing_;
    Norms norms_;
    std::map<TypeId, Polynomial> stars_;
    std::map<Call, Need> needs_;
    std::set<std::uint32_t> families_;
    Unfolded<TermId> terms_;
    Unfolded<TypeId> types_;
    std::uint32_t depth_ = 0;
    std::uint32_t work_ = 0;
};

} // namespace treeweigh::induction
