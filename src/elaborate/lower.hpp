// Reads the written steps of a derivation: evaluates what is written, and passes terms from
// conclusions to premises, or back where the conclusion leaves its term out.
#pragma once

#include "elaborate/abstract_variable.hpp"
#include "elaborate/binder_names.hpp"
#include "elaborate/proof_tree.hpp"
#include "resolve/evaluator.hpp"

#include <span>

namespace treeweigh {

class Lowering {
public:
    Lowering(Project& project, Families& families, Evaluator& evaluator, Abstraction& abstraction)
        : project_(project), spelling_(project.spelling), families_(families),
          evaluator_(evaluator), abstraction_(abstraction), scope_(project.spelling, abstraction) {}

    /// `cited` has an outcome for each citation in order, or null where there is none to be had.
    void lower(ProofTree& proof, InstanceId instance, std::span<const Outcome* const> cited);

private:
    void enter(ProofStep& step);
    void leave(std::uint32_t index);
    void pass_terms_up();
    [[nodiscard]] bool passes_its_term(const ProofStep& step) const;
    void read_env(ProofStep& step);
    void read_term(ProofStep& step);
    void read_citation(ProofStep& step, const Outcome& outcome);
    void fail(Problem problem);
    SpeltType or_blank(std::optional<SpeltType> type);

    Project& project_;
    Spelling& spelling_;
    Families& families_;
    Evaluator& evaluator_;
    Abstraction& abstraction_;
    Scope scope_;
    ProofTree* proof_ = nullptr;
    Site site_;
};

} // namespace treeweigh
