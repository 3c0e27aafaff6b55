// What `check` is asked, and what it finds.
#pragma once

#include "findings/findings.hpp"
#include "findings/results.hpp"
#include "request/host.hpp"

namespace treeweigh {

namespace paper {
class Reading;
}

struct CheckRequest {
    std::vector<std::string> files;
    std::optional<std::string> derivation; ///< as after `-d`
    Budgets budgets;

    bool no_run = false;
    bool lockstep = false;
    bool for_programs = false; ///< every conclusion and witness, and all in ASCII
    bool judgments = false;    ///< list the judgments of each valid derivation
    bool steps = false;        ///< keep a record of each written step
    bool offer_fixes = false;  ///< say which derivations `fix` would mend

    std::shared_ptr<paper::Reading> reading; ///< of the one file, from a check of the same texts
};

class Input;

/// A file gives one of these with its problems, and then one for each derivation.
struct CheckFindings : Findings {
    std::optional<DerivationRow> row; ///< the problems are then those of its run
    std::shared_ptr<Input> input;     ///< with `steps`, in a file's first; it refers to the host
    std::shared_ptr<paper::Reading> reading; ///< if the file is a paper
};

} // namespace treeweigh
