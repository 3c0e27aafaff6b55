// Checks instances on the side, with an elaborator of its own, so that their errors and limits
// leave no trace.
#pragma once

#include "elaborate/elaborator.hpp"
#include "induction/unfolder.hpp"

#include <map>

namespace treeweigh {

class SideChecks {
public:
    /// The clauses that its instances reach count as reached in `owner`.
    SideChecks(Families& owner, const ElaborationOptions& options);

    struct Result {
        Verdict verdict = Verdict::undecided;
        std::optional<DerivationId> derivation; ///< if nothing is blamed and nothing assumed
        bool has_theorem = false;
        bool has_holes = false;
    };

    /// An instance with no unknown number. It is `undecided` if it takes more than `ration`
    /// instances that have not been made yet.
    Result instance(const induction::Call& call, std::size_t ration);

    /// For the checker of proofs: the instances that the kernel's gate has passed.
    [[nodiscard]] const induction::Instances& theorems() const { return theorems_; }

    /// The same as `instance` for a guess, which does without an instance that is not cheap.
    std::optional<DerivationId> sample(const induction::Call& call);

    /// The same for a type, which is evaluated once however often it is asked for.
    std::optional<TypeId> sample_type(const induction::Call& call);

    struct Reading {
        std::vector<induction::Filling> fillings;
        std::vector<StepRecord> steps;
    };

    /// What the steps of an instance with unknowns leave out, given the conclusions of its
    /// citations. The lemmas of `unfolder` say which stuck types are trees. Throws `Unsettled` if
    /// the steps do not fit together.
    Reading read(induction::Unfolder& unfolder, const induction::Call& call,
                 std::span<const Judgment> cited);

    /// What each hole of such an instance needs. A citation of which nothing is known is all
    /// blanks.
    std::vector<Problem> holes(induction::Unfolder& unfolder, const induction::Call& call,
                               std::span<const Judgment> cited);

private:
    using EachReading = std::function<void(const Attempt&, const Picks&)>;

    Attempt best_reading(induction::Unfolder& unfolder, const induction::Call& call,
                         std::span<const Judgment> cited, const EachReading& each);
    [[nodiscard]] std::vector<induction::Filling> fillings();

    Project& project_;
    Trial checking_;
    Trial reading_;
    induction::Unfolder* unfolder_ = nullptr; ///< that of the `read` in progress
    Elaborator elaborator_;
    Elaborator reader_; ///< for instances with unknowns
    std::map<induction::Call, Result> results_;
    induction::Instances theorems_;
    std::map<std::uint32_t, int> too_costly_; ///< samples, by family
};

/// The instance that a call names. Nothing if no clause matches, which is reported at `where`.
std::optional<InstanceId> instance_for(Project& project, Families& families,
                                       const induction::Call& call, Span where);

} // namespace treeweigh
