#include "render/plot/svg.hpp"

#include "render/text/diagnostic.hpp"
#include "source/decode.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace treeweigh {
namespace {

// In pixels. A panel holds a frame, with its name above and the labels left and below.
constexpr std::size_t page_width = 800;
constexpr std::size_t title_height = 44;
constexpr std::size_t note_height = 22;
constexpr std::size_t panel_width = 390;
constexpr std::size_t panel_height = 236;
constexpr std::size_t frame_left = 72;
constexpr std::size_t frame_top = 38;
constexpr double frame_width = 300;
constexpr double frame_height = 160;

constexpr std::size_t title_cells = 80;
constexpr std::size_t formula_cells = 46;
constexpr std::size_t row_label_cells = 40;

// The plot paints its own background, since the page round it may not follow the reader's scheme.
constexpr std::string_view plot_css = R"(<style>
text { font: 12px system-ui, sans-serif; fill: #57606a }
.title { font: 600 15px ui-monospace, monospace }
.name { font-size: 13px; font-weight: 600 }
.title, .name { fill: #1f2328 }
.scale { font-weight: 400; fill: #57606a }
.exponent { font-size: 10px }
.formula { font: 11px ui-monospace, monospace; fill: currentColor }
.n { font-style: italic }
.page { fill: #ffffff }
.grid { stroke: #e1e5ea }
.axis { stroke: #8c959f }
.blue { color: #0b62c4 }
.orange { color: #c2500a }
.curve { fill: none; stroke: currentColor; stroke-width: 2; stroke-linejoin: round }
.dot { fill: currentColor }
.undecided { fill: #8c959f; opacity: 0.25 }
@media (prefers-color-scheme: dark) {
  text, .scale { fill: #a5aeb8 }
  .title, .name { fill: #e6edf3 }
  .page { fill: #0d1117 }
  .grid { stroke: #272d36 }
  .blue { color: #62aeff }
  .orange { color: #ffa45c }
}
</style>
)";

/// As XML character data, cut short after `cells` columns.
std::string xml_text(std::string_view bytes, std::size_t cells = SIZE_MAX) {
    const std::string safe = harmless(bytes);
    std::string text;
    std::size_t used = 0;
    for (std::string_view rest = safe; !rest.empty();) {
        const auto [code, length] = first_character(rest);
        used += static_cast<std::size_t>(display_width(code));
        if (used > cells) {
            return text + "…";
        }
        switch (code) {
        case U'&': text += "&amp;"; break;
        case U'<': text += "&lt;"; break;
        case U'>': text += "&gt;"; break;
        case 0xFFFE: // Unicode has these two, and XML does not
        case 0xFFFF: text += undecodable; break;
        default: text += rest.substr(0, length);
        }
        rest.remove_prefix(length);
    }
    return text;
}

std::string svg_value_labels(const Panel& panel) {
    std::string svg;
    for (const Tick& tick : panel.values.ticks()) {
        const double level = frame_height * (1 - tick.at);
        const std::string exponent =
            tick.exponent.empty()
                ? ""
                : fmt::format("<tspan class='exponent' dy='-5'>{}</tspan>", tick.exponent);
        svg += fmt::format("<path class='{}' d='M0 {:.1f}h{}'/>"
                           "<text x='-8' y='{:.1f}' text-anchor='end'>{}{}</text>\n",
                           tick.at == 0 ? "axis" : "grid", level, frame_width, level + 4,
                           tick.label, exponent);
    }
    return svg;
}

std::string svg_row_labels(const Panel& panel) {
    std::string svg;
    for (const Tick& tick : panel.rows.ticks(row_label_cells)) {
        svg += fmt::format("<path class='axis' d='M{0:.1f} {1}v4'/>"
                           "<text x='{0:.1f}' y='{2}' text-anchor='{3}'>{4}</text>\n",
                           frame_width * tick.at, frame_height, frame_height + 18,
                           tick.overhangs() ? "end" : "middle", tick.label);
    }
    return svg + fmt::format("<text class='n' x='{}' y='{}' text-anchor='middle'>n</text>\n",
                             frame_width / 2, frame_height + 33);
}

/// Draws with the origin at the top left corner of the frame.
std::string svg_panel(const Series& series, std::uint64_t first) {
    const Panel panel(series, first);
    std::string svg =
        fmt::format("<text class='name' y='-14'>{}{}</text>\n", xml_text(series.name),
                    panel.values.logarithmic() ? "<tspan class='scale'> (log scale)</tspan>" : "");
    for (const Panel::Band band : panel.undecided) {
        svg += fmt::format("<rect class='undecided' x='{:.1f}' width='{:.1f}' height='{}'/>\n",
                           frame_width * band.left,
                           std::max(frame_width * (band.right - band.left), 1.0), frame_height);
    }
    svg += svg_value_labels(panel) + svg_row_labels(panel);
    if (!series.formula.empty()) {
        svg += fmt::format("<text class='formula' x='4' y='13'>{}</text>\n",
                           xml_text(series.formula, formula_cells));
        svg +=
            series.is_conjecture ? "<text class='formula' x='4' y='27'>(conjecture)</text>\n" : "";
    }
    std::string path;
    for (const auto& curve : panel.curves) {
        for (const Panel::Point& point : curve) {
            path += fmt::format("{}{:.1f} {:.1f}", &point == curve.data() ? 'M' : 'L',
                                frame_width * point.x, frame_height * (1 - point.y));
        }
    }
    svg += path.empty() ? "" : fmt::format("<path class='curve' d='{}'/>\n", path);
    for (const Panel::Point dot : panel.dots) {
        svg += fmt::format("<circle class='dot' cx='{:.1f}' cy='{:.1f}' r='3'/>\n",
                           frame_width * dot.x, frame_height * (1 - dot.y));
    }
    return svg;
}

} // namespace

std::string svg_plot(std::string_view title, std::uint64_t first, std::span<const Series> panels) {
    const bool note = has_undecided(panels);
    const std::size_t bottom = title_height + (panels.size() + 1) / 2 * panel_height;
    std::string svg = fmt::format(
        "<svg xmlns='http://www.w3.org/2000/svg' width='{0}' height='{1}' viewBox='0 0 {0} {1}' "
        "role='img'>\n<title>{2}</title>\n{3}<rect class='page' width='{0}' height='{1}' rx='6'/>\n"
        "<text class='title' x='{4}' y='30' text-anchor='middle'>{5}</text>\n",
        page_width, bottom + 8 + (note ? note_height : 0), xml_text(title), plot_css,
        page_width / 2, xml_text(title, title_cells));
    for (std::size_t index = 0; index < panels.size(); ++index) {
        svg += fmt::format("<g class='{}' transform='translate({} {})'>\n{}</g>\n",
                           panels[index].hue == Hue::blue ? "blue" : "orange",
                           index % 2 * panel_width + frame_left,
                           title_height + index / 2 * panel_height + frame_top,
                           svg_panel(panels[index], first));
    }
    if (note) {
        svg += fmt::format("<rect class='undecided' x='{}' y='{}' width='14' height='14'/>"
                           "<text x='{}' y='{}'>undecided: the term does not stop within the "
                           "budget</text>\n",
                           frame_left, bottom + 3, frame_left + 20, bottom + 14);
    }
    return svg + "</svg>\n";
}

} // namespace treeweigh
