// The gate, offered derivations that a `T-Many^k` or a splice does not stand for.
#include "induction/theorem.hpp"

#include <gtest/gtest.h>

#include <array>

namespace treeweigh {
namespace {

class CertifyCompact : public testing::Test {
public:
    Store store;
    Kernel kernel{store};
    induction::Opaques opaques{store};
    Scales scales{kernel, opaques};
    TermId identity = store.terms.lam(store.terms.bound(0));
    DerivationId star = kernel.must_derive({Rule::lam_star, identity});
    DerivationId once = kernel.must_derive({Rule::many}, std::array{star});
    DerivationId twice = kernel.must_derive({Rule::many}, std::array{once});
    DerivationId pair = kernel.must_derive({Rule::many}, std::array{star, star});
    DerivationId over_pair = kernel.must_derive({Rule::many}, std::array{pair});

    struct Cited {
        DerivationId id;
        bool is_spliced = false;
    };

    bool holds(DerivationId root, std::uint64_t repeats, const std::vector<Cited>& premises) {
        const TermId blank = store.terms.blank();
        std::vector<OfferedStep> steps{
            {{Rule::many, static_cast<std::uint32_t>(premises.size()), blank}, {}, root, repeats}};
        for (const auto [id, is_spliced] : premises) {
            steps.push_back({{std::nullopt, 0, blank}, {}, id});
            steps.back().is_spliced = is_spliced;
        }
        return Theorem::certify(
                   scales, kernel.conclusion(root), static_cast<std::uint32_t>(steps.size()),
                   [&](std::uint32_t index) -> const OfferedStep& { return steps.at(index); })
            .has_value();
    }
};

TEST_F(CertifyCompact, ARunHasExactlyItsSteps) {
    EXPECT_TRUE(holds(twice, 2, {{star}}));
    EXPECT_TRUE(holds(over_pair, 2, {{star}, {star}}));
    EXPECT_TRUE(holds(star, 0, {{star}}));
    EXPECT_FALSE(holds(once, 2, {{star}}));
    EXPECT_FALSE(holds(pair, 2, {{star}, {star}}));
    EXPECT_FALSE(holds(twice, 2, {{once}}));
    EXPECT_FALSE(holds(star, 0, {{star}, {star}}));
    EXPECT_FALSE(holds(once, 0, {{once, true}}));
    EXPECT_FALSE(holds(kernel.must_derive({Rule::many}, std::array{once, once}), 2, {{star}}));
}

TEST_F(CertifyCompact, ASpliceIsOpenedOnceAndHasATreeType) {
    EXPECT_TRUE(holds(pair, 1, {{once, true}, {star}}));
    EXPECT_FALSE(holds(twice, 1, {{once, true}}));
    EXPECT_FALSE(holds(once, 1, {{star, true}, {star}}));
}

} // namespace
} // namespace treeweigh
