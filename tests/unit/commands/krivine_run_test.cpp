// `run --machine krivine`
#include "support/cli.hpp"

#include <gtest/gtest.h>

namespace treeweigh::support {
namespace {

Reply krivine_run(const std::string& term, std::vector<std::string> flags = {}) {
    flags.insert(flags.begin(), {"run", "--machine", "krivine", "-e", term});
    return cli(flags);
}

TEST(KrivineRun, ShowsEachClosureWithItsOwnEnvironment) {
    const Reply reply = krivine_run(R"((\x. x x) (\y. y))", {"--trace", "--json"});
    EXPECT_EQ(reply.exit, 0);
    for (
        const char* part :
        {R"j({"move":"push","subterm":"x","environment":"[x←(λy. y, ε)]","stack":"(x, [x←(λy. y, ε)])"})j",
         R"j({"move":"β","subterm":"y","environment":"[y←(x, [x←(λy. y, ε)])]","stack":"ε"})j",
         R"("beta_steps":2)", R"("krivine_steps":7)", R"("trace_cut":false)"}) {
        std::string out = reply.out;
        for (std::size_t at = 0; (at = out.find("\": ", at)) != std::string::npos;) {
            out.erase(at + 2, 1);
        }
        EXPECT_TRUE(contains(out, part)) << part << "\n" << reply.out;
    }
}

TEST(KrivineRun, GivesNoCountForARunThatDoesNotEnd) {
    const std::string omega = R"((\x. x x) (\x. x x))";
    const Reply text = krivine_run(omega, {"--max-steps", "50", "--trace"});
    EXPECT_EQ(text.exit, 3);
    EXPECT_EQ(text.codes(), std::vector<std::string>{"limit-krivine-steps"});
    EXPECT_TRUE(contains(text.out, "after 50 Krivine steps")) << text.out;
    EXPECT_FALSE(
        contains(krivine_run(omega, {"--max-steps", "50", "--json"}).out, "krivine_steps"));
}

TEST(KrivineRun, RefusesOtherMachinesAndManyTerms) {
    EXPECT_EQ(cli({"run", "--machine", "secd", "-e", R"(\x. x)"}).exit, 2);
    EXPECT_EQ(krivine_run(R"(\x. x)", {"--each-line"}).exit, 2);
}

} // namespace
} // namespace treeweigh::support
