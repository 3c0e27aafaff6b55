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
          evaluator_(evaluator), abstraction_(abstraction),
          names_(project.spelling, families, abstraction) {}

    /// `cited` has an outcome for each citation in order, or null where there is none to be had.
    void lower(ProofTree& proof, InstanceId instance, std::span<const Outcome* const> cited,
               const Picks& picks);

    /// Those that the last call met.
    [[nodiscard]] const std::vector<NameChoice>& choices() const { return names_.choices(); }

private:
    void enter(ProofStep& step);
    void leave(std::uint32_t index);
    void pass_terms_up();
    [[nodiscard]] bool passes_its_term(const ProofStep& step) const;
    void read_env(ProofStep& step);
    void read_term(ProofStep& step);
    std::optional<SpeltTerm> reread_term(const ProofStep& step);
    void set_empty_entries_aside(ProofStep& step);
    void read_citation(ProofStep& step, const Outcome& outcome);
    SpeltType read_type(ProofStep& step, Range code);
    SpeltType in_flat_system(ProofStep& step, SpeltType type, Span where);
    [[nodiscard]] bool has_tree_type(const ProofStep& step) const;

    Project& project_;
    Spelling& spelling_;
    Families& families_;
    Evaluator& evaluator_;
    Abstraction& abstraction_;
    BinderNames names_;
    ProofTree* proof_ = nullptr;
    Remarks remarks_;
    Site site_;
};

} // namespace treeweigh
