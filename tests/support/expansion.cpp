#include "support/expansion.hpp"

#include "analysis/unsubstitution.hpp"
#include "analysis/weak_head.hpp"
#include "core/fold.hpp"

#include <boost/container_hash/hash.hpp>

#include <array>
#include <unordered_map>
#include <utility>
#include <vector>

namespace treeweigh::support {
namespace {

/// Requires that `term` steps to the term of `reduct`.
DerivationId undo_step(Kernel& kernel, DerivationId reduct, TermId term) {
    using Site = std::pair<DerivationId, TermId>;
    const Terms& terms = kernel.store().terms;
    Unsubstitution unsubstitution(kernel);
    StepMeter meter = StepMeter::up_to(UINT64_MAX);
    const auto is_tree = [&](DerivationId step) {
        return kernel.store().types.is_tree(kernel.conclusion(step).type);
    };
    const auto children = [&](Site site, std::vector<Site>& out) {
        const auto [step, before] = site;
        if (is_tree(step)) {
            for (const DerivationId premise : kernel.premises(step)) {
                out.emplace_back(premise, before);
            }
        } else if (terms.kind(terms.function(before)) == TermKind::app) {
            out.emplace_back(kernel.premises(step)[0], terms.function(before));
        }
    };
    const auto combine = [&](Site site, auto expanded) {
        const auto [step, before] = site;
        if (is_tree(step)) {
            return kernel.must_derive({kernel.rule(step), before}, expanded);
        }
        if (expanded.empty()) {
            const auto redex =
                unsubstitution.undo(step, terms.function(before), terms.argument(before), meter);
            return kernel.must_derive({Rule::app}, std::array{redex.function, redex.argument});
        }
        return kernel.must_derive({Rule::app}, std::array{expanded[0], kernel.premises(step)[1]});
    };
    std::unordered_map<Site, DerivationId, boost::hash<Site>> done;
    return fold(done, Site{reduct, term}, children, combine);
}

} // namespace

std::optional<DerivationId> expand(Kernel& kernel, DerivationId reduct, TermId term) {
    if (weak_head_step(kernel.store().terms, term) != kernel.conclusion(reduct).term) {
        return std::nullopt;
    }
    return undo_step(kernel, reduct, term);
}

} // namespace treeweigh::support
