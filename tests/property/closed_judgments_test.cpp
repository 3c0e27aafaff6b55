// Settling `⊢ t : G`, against the closed judgments inside inferred derivations.
#include "analysis/closed_judgments.hpp"
#include "analysis/infer.hpp"
#include "support/random_terms.hpp"

#include <gtest/gtest.h>
#include <rapidcheck.h>

namespace treeweigh {
namespace {

TEST(ClosedJudgments, EachThatInferenceUsesIsFoundAgain) {
    int found_at_arrows = 0;
    support::for_random_terms(150, [&](const support::RandomTerm& random) {
        Store store;
        Kernel kernel(store);
        RC_ASSERT(infer(kernel, random(store.terms), support::random_krivine_steps).has_value());
        Routes routes(kernel, 10'000);
        ClosedJudgments closed(kernel, routes);
        const std::size_t known = kernel.count();
        for (std::size_t at = 0; at < known; ++at) {
            const Judgment judgment = kernel.conclusion(id_at<DerivationId>(at));
            if (!store.terms.is_closed(judgment.term)) {
                continue;
            }
            const Settled settled = closed.settle(judgment.term, judgment.type);
            const bool is_found = settled == Settled(id_at<DerivationId>(at));
            RC_ASSERT(is_found || settled == Settled(NoDerivation::unknown));
            const bool has_redex = store.terms.kind(judgment.term) == TermKind::app;
            found_at_arrows +=
                is_found && has_redex && store.types.kind(judgment.type) == TypeKind::arrow ? 1 : 0;
        }
    });
    EXPECT_GT(found_at_arrows, 100);
}

} // namespace
} // namespace treeweigh
