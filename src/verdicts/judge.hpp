// Sends each derivation to its gate: a concrete one to the elaborator's, and an open range or a
// tree with unknowns on to the search for a proof.
#pragma once

#include "elaborate/elaborator.hpp"

#include <memory>

namespace treeweigh {

class Prover;

class Judge {
public:
    Judge(Project& project, const ElaborationOptions& options);
    Judge(const Judge&) = delete;
    Judge& operator=(const Judge&) = delete;
    ~Judge();

    Elaborator& elaborator() { return elaborator_; }

    /// Problems go to the project, limits included. `from` gives the first value of each letter of
    /// a paper's tree.
    Elaborated decide(InstanceId id, std::span<const std::uint64_t> from = {});

private:
    Prover& prover();
    ElaborationOptions with_stuck_types(ElaborationOptions options);

    Project& project_;
    ElaborationOptions options_;
    Elaborator elaborator_;
    std::unique_ptr<Prover> prover_; ///< made when it is first needed
};

} // namespace treeweigh
