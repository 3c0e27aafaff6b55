// Settles an open range such as `tn<0..>`, or a paper's tree with unknowns: by a proof that the
// checker in induction/ accepts, by a counterexample that the ordinary checker refuses, or not at
// all.
#pragma once

#include "findings/family_proof.hpp"
#include "prove/goal.hpp"
#include "syntax/symbolic.hpp"

namespace treeweigh {

class Prover {
public:
    Prover(Project& project, Elaborator& owner, ElaborationOptions options);

    /// Sets the status and the proof of `result`. Problems go to the project.
    void prove(InstanceId range, Elaborated& result);

    /// The same for a tree that `awaits_proof`, whose arguments are its letters. `from` gives the
    /// first value of each, and is 0 where it says nothing.
    void certify_schematic(InstanceId tree, Elaborated& result,
                           std::span<const std::uint64_t> from = {});

    // For blame alone: what seems to hold of the types of such a tree. Where nothing can be proved
    // of a stuck type, it has the shape of its first instances and a weight of its own.
    induction::Shape shape(const induction::Call& stuck);
    induction::Formula norm(TypeId type);

private:
    SideChecks& side_checks();
    Search& types();
    induction::Unfolder lenient_unfolder();

    using Accept = std::function<void(Search&, const induction::Proved&)>;

    induction::Call head_of(InstanceId id, std::span<const std::uint64_t> from);
    void settle(const induction::Call& head, std::span<const Strategy> strategies,
                Elaborated& result, const Accept& accept);
    bool report_counterexample(const induction::Call& instance, Elaborated& result);
    Status cross_check(const induction::Proved& proved, Search& search, Elaborated& result,
                       FamilyProof& proof);

    Project& project_;
    Elaborator& owner_;
    ElaborationOptions options_;
    Definitions definitions_;
    std::optional<SideChecks> side_checks_;
    std::optional<Search> types_;
};

} // namespace treeweigh
