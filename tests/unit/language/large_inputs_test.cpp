// Packed terms, huge sizes and families with no end.
#include "core/store.hpp"
#include "support/cli.hpp"

#include <gtest/gtest.h>

#include <random>

namespace treeweigh::support {
namespace {

Reply run_packed(const std::string& bytes) {
    Scratch scratch;
    return cli({"run", scratch.write("term.blc8", bytes)});
}

TEST(PackedBits, AreReadEightToAByte) {
    // 01 00 01 10 10 00 10, and two bits of padding
    for (const char* bytes : {"\x46\x88", "\x46\x8B"}) {
        const Reply reply = run_packed(bytes);
        EXPECT_EQ(reply.err, "");
        EXPECT_TRUE(contains(reply.out, R"((\x1. x1 x1) (\x1. x1))")) << reply.out;
    }
    // 00 00 00 00 00 110: neither a zero byte nor a carriage return is text here.
    EXPECT_TRUE(contains(run_packed(std::string("\0\x30", 2)).out, "x5. x4"));
    EXPECT_TRUE(contains(run_packed(std::string("\x0D")).out, "x2. x1"));
}

TEST(PackedBits, WarnOfBytesAfterTheTermAndRefuseATermThatIsCut) {
    const Reply longer = run_packed("\x46\x88\xFF\n");
    EXPECT_EQ(longer.exit, 0);
    EXPECT_TRUE(contains(longer.err, "not read: 2 [trailing-bytes]")) << longer.err;
    EXPECT_EQ(run_packed("\x46").codes(), std::vector<std::string>{"syntax"});
    EXPECT_EQ(run_packed("").codes(), std::vector<std::string>{"syntax"});
}

TEST(TermSize, IsExactHoweverWideTheSharing) {
    for (const std::size_t width : {1U, 2U, 5U, 40U}) {
        std::mt19937 random(static_cast<unsigned>(width)); // NOLINT(cert-msc51-cpp): seeded
        Store store(default_max_nodes);
        std::vector<std::pair<TermId, Count>> made{{store.terms.lam(store.terms.bound(0)), 2}};
        while (made.back().second.bits() < 1500) {
            const auto recent = [&] {
                return made[made.size() - 1 - random() % std::min(width, made.size())];
            };
            const auto function = recent();
            const auto argument = recent();
            made.emplace_back(store.terms.app(function.first, argument.first),
                              function.second + argument.second + 1);
        }
        EXPECT_EQ(store.terms.size(made.back().first), made.back().second) << width;
    }
}

TEST(EndlessFamilies, AreToldThoughTheirCountdownsGrow) {
    const Reply reply = cli_on(R"(
        derivation c<0, k> = by c<3k+1, 3k+1>
        derivation c<n+1, k> = by c<n, k>
        derivation d = by c<0, 0>)");
    EXPECT_TRUE(contains(reply.err, "recurs 131072 deep")) << reply.err;
}

} // namespace
} // namespace treeweigh::support
