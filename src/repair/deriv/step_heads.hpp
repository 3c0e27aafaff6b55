// The head of a step, from its environment to its rule: corrected, or written anew.
#pragma once

#include "repair/deriv/mended_steps.hpp"
#include "repair/deriv/right_claims.hpp"
#include "repair/deriv/writers_style.hpp"

namespace treeweigh::repair {

/// What a derivation concludes of this term, with its variables in the order that the term has.
SpeltJudgment spell_conclusion(Project& project, DerivationId derivation, SpeltTerm about);

/// How much a new step spells out.
struct Manner {
    bool judgment = true;
    bool term = true;
    bool weight = false;
};

class Heads {
public:
    /// With `cautious`, a claim in a family must hold in the other instances too.
    Heads(Written& written, bool cautious)
        : written_(written), style_(written), claims_(written), cautious_(cautious) {}

    /// For a mended step that has a written step. In the order of the text.
    std::vector<Edit> corrections(const MendedStep& mended);

    std::string fresh(const MendedStep& mended, Manner manner);

private:
    void correct_env(const WrittenStep& step, const SpeltEnv& wanted, std::vector<Edit>& edits);
    [[nodiscard]] std::string reason(const MendedStep& mended) const;

    Written& written_;
    WritersStyle style_;
    RightClaims claims_;
    bool cautious_;
};

} // namespace treeweigh::repair
