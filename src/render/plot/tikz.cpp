#include "render/plot/tikz.hpp"

#include "render/text/replace.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

namespace treeweigh {
namespace {

// In points. Two panels fit the 345pt of an article, and one fits a column.
constexpr double tikz_width = 120;
constexpr double tikz_height = 72;
constexpr std::string_view tikz_bounds = "(-39,-25) rectangle (129,90)";
constexpr std::uint64_t tikz_label_cells = 30;

/// One line of ASCII, which TeX reads in any encoding and cannot take for anything but a comment.
std::string tikz_comment(std::string_view bytes) {
    constexpr std::size_t longest = 200;
    std::string text = with_all_replaced(bytes.substr(0, longest), "λ", "\\");
    std::replace_if(
        text.begin(), text.end(), [](char byte) { return byte < ' ' || byte > '~'; }, ' ');
    return "% " + text + (bytes.size() > longest ? "...\n" : "\n");
}

/// For the program's own labels, and not for the user's text.
std::string tikz_label(std::string label) {
    for (const auto& [symbol, command] : {std::pair("β", R"($\beta$)"),
                                          {"λ", R"($\lambda$)"},
                                          {"×", R"($\times$)"},
                                          {"X", "$X$"}}) {
        label = with_all_replaced(label, symbol, command);
    }
    return label;
}

std::string tikz_place(Panel::Point point) {
    return fmt::format("({:.1f},{:.1f})", tikz_width * point.x, tikz_height * point.y);
}

std::string tikz_axes(const Panel& panel) {
    std::string tikz;
    for (const Tick& tick : panel.values.ticks()) {
        tikz += fmt::format(
            "\\draw[black!{}] {} node[left,black] {{{}{}}} -- {};\n", tick.at == 0 ? 60 : 15,
            tikz_place({0, tick.at}), tikz_label(tick.label),
            tick.exponent.empty() ? "" : "$^{" + tick.exponent + "}$", tikz_place({1, tick.at}));
    }
    for (const Tick& tick : panel.rows.ticks(tikz_label_cells)) {
        tikz += fmt::format("\\draw[black!60] {} -- ++(0,-2) node[below{},black] {{{}}};\n",
                            tikz_place({tick.at, 0}), tick.overhangs() ? " left" : "", tick.label);
    }
    return tikz + fmt::format("\\node at ({},-18) {{$n$}};\n", tikz_width / 2);
}

/// Leaves out what is too fine to print, since TeX has little memory and a plot may have 10,000
/// rows.
class TikzMarks {
public:
    std::string curve(std::span<const Panel::Point> points) {
        std::string places;
        for (const Panel::Point& point : points) {
            if (is_new(point) || &point == &points.front() || &point == &points.back()) {
                places += tikz_place(point) + "\n";
            }
        }
        return "\\draw[thick,line join=round] plot coordinates {\n" + places + "};\n";
    }

    bool is_new(Panel::Point point) {
        return marked_
            .emplace(std::lround(2 * tikz_width * point.x), std::lround(2 * tikz_height * point.y))
            .second;
    }

private:
    std::set<std::pair<long, long>> marked_; ///< in half points
};

std::string tikz_panel(const Series& series, std::uint64_t first) {
    const Panel panel(series, first);
    std::string tikz =
        fmt::format("\\begin{{tikzpicture}}[x=1pt,y=1pt,inner sep=2pt,font=\\scriptsize]\n"
                    "\\useasboundingbox {};\n\\node[anchor=base] at ({},{}) {{{}{}}};\n",
                    tikz_bounds, tikz_width / 2 - 8, tikz_height + 8, tikz_label(series.name),
                    panel.values.logarithmic() ? " (log scale)" : "");
    TikzMarks bands;
    for (const Panel::Band band : panel.undecided) {
        const bool starts_anew = bands.is_new({band.left, 0});
        if (bands.is_new({band.right, 1}) || starts_anew) {
            tikz += fmt::format("\\filldraw[black!12] {} rectangle {};\n",
                                tikz_place({band.left, 0}), tikz_place({band.right, 1}));
        }
    }
    tikz += tikz_axes(panel);
    tikz +=
        fmt::format("\\begin{{scope}}[{}!75!black]\n", series.hue == Hue::blue ? "blue" : "orange");
    if (!series.formula_tex.empty()) {
        tikz += fmt::format("\\node[anchor=north west,inner sep=1pt,font=\\tiny,text width={}pt,"
                            "align=left] at {} {{${}${}}};\n",
                            tikz_width * 3 / 4, tikz_place({0, 1}), series.formula_tex,
                            series.is_conjecture ? " (conjecture)" : "");
    }
    TikzMarks lines;
    for (const auto& curve : panel.curves) {
        tikz += lines.curve(curve);
    }
    TikzMarks dots;
    for (const Panel::Point dot : panel.dots) {
        if (dots.is_new(dot)) {
            tikz += fmt::format("\\fill {} circle (1.2);\n", tikz_place(dot));
        }
    }
    return tikz + "\\end{scope}\n\\end{tikzpicture}\n";
}

} // namespace

std::string tikz_plot(std::string_view title, std::uint64_t first, std::span<const Series> panels) {
    std::string tikz = "% Needs \\usepackage{tikz}\n" + tikz_comment(title) + "\\par{\\centering\n";
    for (const Series& series : panels) {
        tikz += tikz_panel(series, first);
    }
    if (has_undecided(panels)) {
        tikz += "\\par{\\scriptsize Grey: the term loops, or is undecided.}\n";
    }
    return tikz + "\\par}\n";
}

} // namespace treeweigh
