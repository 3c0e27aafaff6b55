// The growth command: its tables, its limits and its plots.
#include "render/plot/axis.hpp"
#include "render/plot/svg.hpp"
#include "render/plot/tikz.hpp"
#include "support/growth.hpp"
#include "support/text.hpp"

#include <gtest/gtest.h>

namespace treeweigh::support {
namespace {

using Words = std::vector<std::string>;
using Values = std::vector<std::optional<Count>>;

const char* const families = R"(
term I = \x. x
term t<0>   = I
term t<n+1> = (\x. x x) t<n>
term ids<1>   = I
term ids<n+2> = ids<n+1> I
term gap<1> = (\x. x x) \x. x x
term gap<n> = I I
term few<0> = I
term few<1> = I I
)";

Reply growth(const std::string& term, const std::string& range, const Words& more = {}) {
    Words arguments{"growth", "-e", term, "--range", range};
    arguments.insert(arguments.end(), more.begin(), more.end());
    return cli_on(families, arguments);
}

Count raised(std::uint64_t base, int exponent) {
    Count result = 1;
    for (int factor = 0; factor < exponent; ++factor) {
        result *= base;
    }
    return result;
}

Words labels(const std::vector<Tick>& ticks) {
    Words all;
    for (const Tick& tick : ticks) {
        all.push_back(tick.label + (tick.exponent.empty() ? "" : "^" + tick.exponent));
    }
    return all;
}

TEST(Growth, TabulatesAFamily) {
    const Reply reply = growth("t<n>", "0..2");
    EXPECT_EQ(reply.exit, 0);
    EXPECT_EQ(reply.err, "");
    EXPECT_EQ(reply.out, "n  size      β steps  transitions     space   X    at X\n"
                         "0     2            0            0         0   1       0\n"
                         "1     7            2           12        2X   3       6\n"
                         "2    12            6           48        4X   4      16\n"
                         "\nfor every n, proved\n"
                         "space          2nX\n"
                         "transitions    2*3^(n+1) - 6\n"
                         "β steps        2^(n+1) - 2\n"
                         "Krivine steps  7*2^n - 7\n");
}

TEST(Growth, TakesArithmeticOnNAndAPointerSize) {
    const auto rows = read_csv(growth("t<2n+1>", "2..2", {"--csv", "--pointer-size", "64"}).out);
    ASSERT_EQ(rows.size(), 1U);
    EXPECT_EQ(rows[0].at("space"), "10X");
    EXPECT_EQ(rows[0].at("pointers"), "10");
    EXPECT_EQ(rows[0].at("space_value"), "640");
}

TEST(Growth, CutsLongNumbersOnlyInTheTable) {
    const std::string exact = (raised(2, 1001) - 4).decimal();
    EXPECT_EQ(read_csv(growth("ids<n>", "1000..1000", {"--csv"}).out).at(0).at("transitions"),
              exact);
    EXPECT_TRUE(contains(growth("ids<n>", "1000..1000", {"--json"}).out, '"' + exact + '"'));
    EXPECT_TRUE(contains(growth("ids<n>", "1000..1000").out, " 2.143…e301 "));
}

TEST(Growth, QuotesTheCommaInAWeight) {
    const Reply reply = growth(R"((\x y. x) I I)", "0..0", {"--csv"});
    EXPECT_EQ(read_csv(reply.out).at(0).at("space"), "max(X, 2)");
}

TEST(Growth, GoesOnAfterAnUndecidedRow) {
    const Reply csv = growth("gap<n>", "0..2", {"--max-steps", "100", "--csv"});
    EXPECT_EQ(csv.exit, 3);
    EXPECT_EQ(csv.codes(), Words{"limit-krivine-steps"});
    EXPECT_TRUE(contains(csv.err, "first at n = 1"));
    const auto rows = read_csv(csv.out);
    ASSERT_EQ(rows.size(), 3U);
    EXPECT_EQ(rows[1].at("status"), "undecided");
    EXPECT_EQ(rows[1].at("term_size"), "9");
    EXPECT_EQ(rows[1].at("transitions"), "");
    EXPECT_EQ(rows[2].at("transitions"), "4");

    EXPECT_TRUE(contains(growth("gap<n>", "0..2", {"--max-steps", "100"}).out, "9    undecided\n"));
    const Reply json = growth("gap<n>", "0..2", {"--max-steps", "100", "--json"});
    EXPECT_TRUE(contains(json.out, R"({"n":1,"status":"undecided","term_size":9,)"));
    EXPECT_EQ(times_found(json.out, R"("beta_steps":1,)"), 2U);
}

TEST(Growth, GivesEachReasonForAnUndecidedRowOnce) {
    const Reply reply = growth("gap<n> t<100>", "0..3", {"--max-steps", "1000"});
    EXPECT_EQ(reply.codes(), (Words{"limit-krivine-steps", "limit-krivine-steps"}));
    EXPECT_EQ(times_found(reply.err, "the term loops"), 1U);
    EXPECT_TRUE(contains(reply.err, "first at n = 0") && contains(reply.err, "first at n = 1"));
}

TEST(Growth, SharesWorkBetweenRows) {
    const Words budget{"--csv", "--max-steps", "10000"};
    EXPECT_EQ(growth("t<n>", "200..200", budget).exit, 3);
    const auto rows = read_csv(growth("t<n>", "0..200", budget).out);
    ASSERT_EQ(rows.size(), 201U);
    for (const int n : {1, 21, 64, 200}) {
        const CsvRow& row = rows.at(static_cast<std::size_t>(n));
        EXPECT_EQ(row.at("space"), std::to_string(2 * n) + "X");
        EXPECT_EQ(row.at("beta_steps"), (raised(2, n + 1) - 2).decimal());
        EXPECT_EQ(row.at("transitions"), ((raised(3, n) - 1) * 6).decimal());
    }
}

TEST(Growth, NamesTheRouteOfEachRowInJson) {
    const std::string json = growth("t<30n>", "0..2", {"--json"}).out;
    EXPECT_EQ(times_found(json, R"("route":"krivine")"), 1U);
    EXPECT_EQ(times_found(json, R"("route":"shared")"), 2U);
}

TEST(Growth, GivesUpOnALongRunOfUndecidedRows) {
    const Reply reply = growth("gap<1>", "1..5000", {"--max-steps", "10", "--csv"});
    EXPECT_EQ(reply.exit, 3);
    EXPECT_EQ(reply.codes(), (Words{"limit-krivine-steps", "limit-output"}));
    EXPECT_EQ(read_csv(reply.out).size(), 100U);
    EXPECT_TRUE(contains(reply.err, "ends at n = 100"));
}

TEST(Growth, RefusesAHugeRangeAtOnce) {
    for (const char* range : {"0..10000", "0..1000000000000000000"}) {
        const Reply reply = growth("I", range);
        EXPECT_EQ(reply.exit, 3);
        EXPECT_EQ(reply.codes(), Words{"limit-output"});
        EXPECT_EQ(reply.out, "");
    }
    EXPECT_EQ(times_found(growth("I", "1..10000", {"--csv"}).out, ",ok,"), 10'000U);
}

TEST(Growth, StopsAtTheLimitOnNodes) {
    const Reply reply = growth("t<n>", "1000000..1000009", {"--max-nodes", "1000"});
    EXPECT_EQ(reply.exit, 3);
    EXPECT_EQ(reply.codes(), Words{"limit-nodes"});
}

TEST(Growth, ReportsAMistakeOnce) {
    for (const char* term : {"t<k>", "tt<n>", "t<n", "t<n> y", "few<n>"}) {
        const Reply reply = growth(term, "0..9");
        EXPECT_EQ(reply.exit, 1) << term;
        EXPECT_EQ(reply.codes().size(), 1U) << reply.err;
    }
    EXPECT_EQ(read_csv(growth("few<n>", "0..9", {"--csv"}).out).size(), 2U);
}

TEST(Growth, RefusesWrongUsage) {
    std::vector<Reply> replies{growth("I", "0..1", {"--csv", "--json"}),
                               growth("I", "0..1", {"--csv", "--svg", "-"}),
                               growth("I", "0..1", {"--csv", "--tikz", "-"}),
                               growth("I", "0..1", {"--svg", "-", "--tikz", "-"}),
                               cli_on(families, {"growth", "-e", "I"}),
                               cli_on(families, {"growth", "--range", "0..1"}),
                               cli({"growth", "-e", R"(\x. x)", "--range", "0..1"})};
    for (const char* range : {"5", "3..1", "1..", "a..b", "1...3", "1..+3",
                              "18446744073709551615..18446744073709551615"}) {
        replies.push_back(growth("I", range));
    }
    for (const Reply& reply : replies) {
        EXPECT_EQ(reply.exit, 2) << reply.err;
        EXPECT_EQ(reply.codes(), Words{"usage"});
    }
}

TEST(Growth, WritesThePlotUnlessTheTermIsWrong) {
    Scratch scratch;
    const std::string plot = scratch.write("plot.svg", "the last good plot");
    EXPECT_EQ(growth("few<n>", "0..5", {"--svg", plot}).exit, 1);
    EXPECT_EQ(read_text(plot), "the last good plot");

    EXPECT_EQ(growth("t<n>", "0..5", {"--svg", plot}).out, growth("t<n>", "0..5").out);
    EXPECT_EQ(read_text(plot), growth("t<n>", "0..5", {"--svg", "-"}).out);
    EXPECT_EQ(times_found(read_text(plot), "<circle"), 4U * 6U);

    EXPECT_EQ(growth("gap<n>", "0..2", {"--svg", plot, "--max-steps", "9"}).exit, 3);
    EXPECT_TRUE(contains(read_text(plot), "undecided: "));

    const Reply refused = growth("I", "0..1", {"--svg", scratch.path("no/folder.svg")});
    EXPECT_EQ(refused.exit, 2);
    EXPECT_EQ(refused.codes(), Words{"unwritable"});
    EXPECT_EQ(refused.out, "") << "the refusal comes before the table";
}

TEST(Plot, KeepsTheTitleAsText) {
    const std::vector<Series> panels{{"a", Hue::blue, {1}}};
    const std::string svg = svg_plot("t<n> # </title><b>&\x01\xFF\xEF\xBF\xBF", 0, panels);
    EXPECT_EQ(times_found(svg, "t&lt;n&gt; # &lt;/title&gt;&lt;b&gt;&amp;\uFFFD\uFFFD\uFFFD<"), 2U);

    const std::string cut = svg_plot(std::string(500, 'w'), 0, panels);
    EXPECT_TRUE(contains(cut, "<title>" + std::string(500, 'w') + "</title>"));
    EXPECT_TRUE(contains(cut, ">" + std::string(80, 'w') + "…<"));
}

TEST(Plot, KeepsTheTitleInOneCommentOfTikz) {
    const std::vector<Series> panels{{"a", Hue::blue, {1}}};
    EXPECT_TRUE(
        contains(tikz_plot("λx. x\n\\input{a}\r\xFF.", 0, panels), "\n% \\x. x \\input{a}  .\n"));
}

TEST(Plot, DrawsTheSameMarksInTikz) {
    const std::vector<Series> panels{{"a", Hue::blue, {0, 1, std::nullopt, 3, 4}}};
    const std::string tikz = tikz_plot("t", 0, panels);
    EXPECT_TRUE(contains(tikz, "{\n(0.0,0.0)\n(30.0,18.0)\n}")) << tikz;
    EXPECT_TRUE(contains(tikz, "{\n(90.0,54.0)\n(120.0,72.0)\n}"));
    EXPECT_TRUE(contains(tikz, "(45.0,0.0) rectangle (75.0,72.0)"));
    EXPECT_EQ(times_found(tikz, "circle"), 4U);
}

TEST(Plot, DrawsNoLineThroughAnUndecidedRow) {
    const std::vector<Series> panels{{"a", Hue::blue, {0, 1, std::nullopt, 3, 4}}};
    const std::string svg = svg_plot("t", 0, panels);
    EXPECT_TRUE(contains(svg, "d='M0.0 160.0L75.0 120.0M225.0 40.0L300.0 0.0'")) << svg;
    EXPECT_TRUE(contains(svg, "class='undecided' x='112.5' width='75.0'"));
}

TEST(Plot, HoldsASingleRowOfAnyKind) {
    for (const Values& values :
         {Values{0}, Values{1}, Values{raised(10, 400)}, Values{std::nullopt}}) {
        const std::string svg = svg_plot("t", 7, std::vector<Series>{{"a", Hue::blue, values}});
        EXPECT_EQ(times_found(svg, "cx='150.0'"), values[0] ? 1U : 0U);
        EXPECT_TRUE(contains(svg, ">7</text>"));
        EXPECT_FALSE(contains(svg, "nan") || contains(svg, "inf")) << svg;
    }
}

TEST(Plot, HasALinearAxisForLinearGrowth) {
    const ValueAxis axis(Values{0, 10, 20, 30, 38});
    EXPECT_FALSE(axis.logarithmic());
    EXPECT_EQ(labels(axis.ticks()), (Words{"0", "10", "20", "30", "40"}));
    EXPECT_DOUBLE_EQ(axis.at(10), 0.25);
    EXPECT_EQ(labels(ValueAxis(Values{1'400'000}).ticks()),
              (Words{"0", "500000", "1×10^6", "1.5×10^6"}));
}

TEST(Plot, HasALogarithmicAxisForHundredsOfDigits) {
    const ValueAxis axis(Values{1, raised(10, 200), raised(10, 790)});
    EXPECT_EQ(labels(axis.ticks()), (Words{"10^0", "10^200", "10^400", "10^600", "10^800"}));
    EXPECT_NEAR(axis.at(raised(10, 200)), 0.25, 1e-9);

    const ValueAxis with_zero(Values{0, 1, 10, 900});
    EXPECT_EQ(labels(with_zero.ticks()), (Words{"0", "10^0", "10^1", "10^2", "10^3"}));
    EXPECT_LT(with_zero.at(0), with_zero.at(1));
}

TEST(Plot, LabelsWholeValuesOfN) {
    EXPECT_EQ(labels(RowAxis(2, 3).ticks(40)), (Words{"2", "3", "4"}));
    EXPECT_EQ(labels(RowAxis(3, 30).ticks(40)), (Words{"5", "10", "15", "20", "25", "30"}));
    const RowAxis far(999'999'999'999'999'998, 3);
    EXPECT_DOUBLE_EQ(far.at(1), 0.5);
    EXPECT_EQ(labels(far.ticks(40)), (Words{"999999999999999998", "1000000000000000000"}));
}

} // namespace
} // namespace treeweigh::support
