// The head of a step, from its environment to its rule: corrected, or written anew.
#pragma once

#include "elaborate/repair/plan.hpp"
#include "elaborate/repair/right_claims.hpp"
#include "elaborate/repair/writers_style.hpp"

namespace treeweigh::repair {

/// How much a new step spells out.
struct Manner {
    bool judgment = true;
    bool term = true;
    bool weight = false;
};

class Heads {
public:
    /// With `cautious`, a claim in a family must hold in the other instances too.
    explicit Heads(Written& written, bool cautious = false)
        : written_(written), style_(written), claims_(written), cautious_(cautious) {}

    /// For a plan that has a written step. In the order of the text.
    std::vector<Edit> corrections(const Plan& plan);

    std::string fresh(const Plan& plan, Manner manner);

    /// With each blank that it has, and no weight.
    std::string judgment(const SpeltJudgment& judgment);

    /// The conclusion of a plan, with its variables in the order in which the term has them.
    [[nodiscard]] SpeltJudgment conclusion(const Plan& plan) const;

    [[nodiscard]] std::string rule(Rule rule) const { return style_.rule(rule); }

private:
    void correct_env(const WrittenStep& step, const SpeltEnv& wanted, std::vector<Edit>& edits);
    std::string env_text(const SpeltEnv& env);
    [[nodiscard]] std::string reason(const Plan& plan) const;

    Written& written_;
    WritersStyle style_;
    RightClaims claims_;
    bool cautious_;
};

} // namespace treeweigh::repair
