// Checks the one derivation or range that `show` prints, and readies it for a renderer.
#pragma once

#include "findings/family_proof.hpp"
#include "findings/findings.hpp"
#include "findings/subject.hpp"
#include "request/host.hpp"

namespace treeweigh {

struct ShowRequest {
    std::string path;
    std::optional<std::string> derivation; ///< by default the file's last, which the others lead to
    Budgets budgets;
    bool flatten = false;
    std::uint64_t reduce = 0; ///< weak head steps to take first
};

struct ShowFindings : Findings {
    std::optional<Subject> subject;
    std::optional<ProofSubject> proof; ///< in place of a subject, for an open range
    Notation notation;
    std::vector<std::pair<DerivationId, Label>> lemmas; ///< the writer's, which it may hold
    std::uint64_t reduced = 0; ///< fewer steps than were asked for, if a normal form came first
};

ShowFindings check_subject(const ShowRequest& request, const Host& host);

} // namespace treeweigh
