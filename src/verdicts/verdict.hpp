// The verdict on one checked derivation: its weight, and the run that confirms it.
#pragma once

#include "findings/results.hpp"
#include "request/check_request.hpp"
#include "verdicts/weight_sources.hpp"

namespace treeweigh {

/// One for each file, as the limit on what is listed is.
class Verdicts {
public:
    Verdicts(const CheckRequest& request, const Host& host, Project& project, FileId file)
        : request_(request), host_(host), project_(project),
          notation_(request.for_programs ? Notation::ascii() : project.tree(file).notation),
          sources_(project, notation_) {}

    /// Problems go to the project.
    DerivationRow row(Elaborated checked);

private:
    /// Also runs the λIAM on the proof's first instances.
    void describe_proof(const FamilyProof& proof, DerivationRow& row);
    void weigh(const Elaborated& checked, DerivationId root, Weighing& weighing);
    void run(DerivationId root, Weighing& weighing, DerivationRow& row);

    const CheckRequest& request_;
    const Host& host_;
    Project& project_;
    Notation notation_;
    WeightSources sources_;
    std::uint64_t listed_ = 0;
    bool listing_refused_ = false;
};

} // namespace treeweigh
