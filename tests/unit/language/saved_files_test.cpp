// Files as editors and PDF viewers leave them give the same report as clean ones.
#include "source/decode.hpp"
#include "support/cli.hpp"
#include "support/text.hpp"

#include <gtest/gtest.h>

namespace treeweigh::support {
namespace {

// The second derivation is wrong, so that lines and columns are compared too.
constexpr const char* clean = "# a comment\n"
                              "term café = λx. x\n"
                              "derivation fix' = ⊢{X} café : [*] -> * by T-Lam { by T-Var }\n"
                              "derivation bad = |- café : [*] by T-Lam*\n";

std::string report(const std::string& bytes) { return cli_on(bytes, {"check", "--json"}).out; }

std::string with(const std::string& from, const std::string& to) {
    std::string text = replace_all(clean, from, to);
    EXPECT_NE(text, clean);
    return text;
}

TEST(SavedFiles, TheCleanOneHasOneErrorAtItsCharacter) {
    EXPECT_TRUE(contains(report(clean), R"("line":4,"column":28,"severity":"error")"));
    EXPECT_TRUE(contains(report(clean), R"("name":"fix'","line":3,"status":"valid")"));
}

TEST(SavedFiles, InOtherEncodings) {
    const std::string marked = "\uFEFF" + with("λ", "𝜆");
    for (const std::string& bytes :
         {marked, in_units(marked, 2, false), in_units(marked, 2, true), in_units(clean, 2, false),
          in_units(clean, 2, true), in_units(marked, 4, false), in_units(marked, 4, true),
          with("a comment", "caf\xE9 \x93quoted\x94 \x83\\")}) {
        EXPECT_EQ(report(bytes), report(clean));
    }
}

TEST(SavedFiles, WithOtherSpacesAndLineEnds) {
    const std::string text = clean;
    for (const std::string& bytes :
         {with("\n", "\r\n"), with("\n", "\r"), with("\n", " \t\n"), with(" ", "\t"),
          with(" ", "\u00A0"), with(" ", "\u202F"), with("term", "te\u200Brm"),
          text.substr(0, text.size() - 1), text + "\x1A"}) {
        EXPECT_EQ(report(bytes), report(clean));
    }
}

TEST(SavedFiles, WithLookAlikes) {
    for (const std::string& bytes : {with("λ", "𝛌"), with("-", "−"), with("-", "–"), with("*", "∗"),
                                     with("'", "’"), with("é", "e\u0301"), with("fix", "ﬁx"),
                                     with("café =", "cafe\u0301 ="), with("# ", "−− ")}) {
        EXPECT_EQ(report(bytes), report(clean));
    }
}

TEST(SavedFiles, ALegacyByteInANameIsNamedAsTheCause) {
    const Reply reply = cli_on("term caf\xE9 = \\x. x", {"check", "--json"});
    EXPECT_EQ(reply.codes(), std::vector<std::string>{"encoding"});
    EXPECT_EQ(valid_utf8(reply.out + reply.err), reply.out + reply.err);
}

TEST(SavedFiles, ControlCharactersDoNotReachTheTerminal) {
    const Reply reply = cli_on("term a = \x1b[2J");
    EXPECT_EQ(reply.exit, 1);
    EXPECT_FALSE(contains(reply.err, "\x1b"));
}

} // namespace
} // namespace treeweigh::support
