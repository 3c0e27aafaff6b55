// Settles an open range such as `tn<0..>`: by a proof that the checker in induction/ accepts, by a
// counterexample that the ordinary checker refuses, or not at all.
#pragma once

#include "findings/family_proof.hpp"
#include "prove/search.hpp"
#include "syntax/symbolic.hpp"

namespace treeweigh {

class Prover {
public:
    Prover(Project& project, Elaborator& owner, ElaborationOptions options);

    /// Sets the status and the proof of `result`. Problems go to the project.
    void prove(InstanceId range, Elaborated& result);

    // What is known of the types of a schematic tree. Where nothing can be proved of a stuck
    // type, it has the shape of its first instances and a weight of its own.
    induction::Shape shape(const induction::Call& stuck);
    induction::Shape shape(TypeId type);
    induction::Formula norm(TypeId type);

private:
    SideChecks& side_checks();
    Search& types();
    induction::Unfolder lenient_unfolder();

    bool prove_by(Search& search, const induction::Call& range, Elaborated& result,
                  FamilyProof& proof);
    bool report_counterexample(const induction::Call& instance, Elaborated& result,
                               FamilyProof& proof);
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
