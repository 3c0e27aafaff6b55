// What the fuzzer found, each cut down to its cause.
#include "support/cli.hpp"

#include <gtest/gtest.h>

namespace treeweigh {
namespace {

// The type of d<n> has 2ⁿ blanks, and every citation used to unfold a million of them.
TEST(FuzzFindings, AnUnfinishedFamilyThatDoublesItsBlanksIsIncomplete) {
    const support::Reply reply = support::cli_on(R"(
        derivation d<0> = |- \x. x : _ by ?
        derivation d<n+1> = |- \x. x : _ by T-Many { by d<n>; by d<n>; by ? }
        check d<300>)");
    EXPECT_EQ(reply.exit, 1);
    EXPECT_TRUE(support::contains(reply.out, "incomplete")) << reply.out;
    EXPECT_TRUE(support::contains(reply.err, "[hole]")) << reply.err;
}

} // namespace
} // namespace treeweigh
