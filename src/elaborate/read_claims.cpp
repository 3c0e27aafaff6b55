#include "elaborate/read_claims.hpp"

#include "elaborate/refute.hpp"
#include "problems/induction.hpp"
#include "problems/systems.hpp"
#include "resolve/counts.hpp"
#include "syntax/symbolic.hpp"

namespace treeweigh {
namespace {

using ClaimValue = decltype(Claim::value);

bool may_be_formula(const SurfaceTree& syntax, Range code) {
    bool found = syntax.schematic;
    each_node(syntax, code, [&](SurfaceNode node) {
        found = found || node.kind == NodeKind::norm || node.kind == NodeKind::minus ||
                node.kind == NodeKind::over;
    });
    return found;
}

std::optional<ClaimValue> read_weight(Project& project, Evaluator& evaluator, ProofTree& proof,
                                      Range code, const Site& site) {
    using induction::Bounds;
    if (!nests(proof.system())) {
        proof.report({fault::flat_space,
                      proof.syntax->span(code),
                      {std::string(system_name(proof.system()))}},
                     Status::invalid);
        return std::nullopt;
    }
    if (!may_be_formula(*proof.syntax, code)) {
        return evaluator.weight(code, site);
    }
    const induction::Formula* formula = evaluator.formula(code, site);
    if (formula == nullptr) {
        return std::nullopt;
    }
    if (const auto plain = formula->plain()) {
        return project.store.weights.intern(*plain);
    }
    if (!proof.syntax->schematic &&
        violation(Bounds::exactly(*formula), Bounds::at_least({}), false)) {
        proof.report({fault::negative_claim, proof.syntax->span(code)}, Status::invalid);
        return std::nullopt;
    }
    return project.symbolic().scales.keep(*formula);
}

std::optional<ClaimValue> read_count(Scales& scales, Evaluator& evaluator,
                                     const WrittenClaim& claim, const Site& site) {
    auto value = evaluate_count(evaluator, claim, site);
    if (!value) {
        return std::nullopt;
    }
    if (auto* count = std::get_if<Count>(&*value)) {
        return scales.keep(std::move(*count));
    }
    return scales.keep(*std::get<const induction::Formula*>(*value));
}

} // namespace

bool read_claims(Project& project, Evaluator& evaluator, ProofTree& proof, ProofStep& step,
                 const Site& site) {
    const WrittenStep& written = *step.written;
    bool all_read = true;
    const auto read = [&](const WrittenClaim& claim) {
        const auto value = claim.quantity == Quantity::space
                               ? read_weight(project, evaluator, proof, claim.value, site)
                               : read_count(project.symbolic().scales, evaluator, claim, site);
        if (value) {
            proof.claims.push_back({{*value, claim.relation, claim.quantity}, claim.value});
        }
        all_read = all_read && value;
    };
    step.claims.begin = static_cast<std::uint32_t>(proof.claims.size());
    if (!written.named_claims().empty()) {
        for (const WrittenClaim& claim : proof.syntax->claims(written)) {
            read(claim);
        }
    } else if (const auto bare = proof.syntax->system.bare; bare && !written.claim().empty()) {
        read({*bare, written.relation, written.claim()}); // the common case needs no list
    }
    step.claims.end = static_cast<std::uint32_t>(proof.claims.size());
    return all_read;
}

} // namespace treeweigh
