// What `check` is asked.
#pragma once

#include "request/host.hpp"

#include <optional>
#include <string>
#include <vector>

namespace treeweigh {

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
};

} // namespace treeweigh
