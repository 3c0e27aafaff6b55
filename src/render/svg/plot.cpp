#include "render/svg/plot.hpp"

#include "render/svg/axis.hpp"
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
constexpr std::size_t most_dotted_rows = 50;

// The plot paints its own background, since the page round it may not follow the reader's scheme.
constexpr std::string_view plot_css = R"(<style>
text { font: 12px system-ui, sans-serif; fill: #57606a }
.title { font: 600 15px ui-monospace, monospace }
.name { font-size: 13px; font-weight: 600 }
.title, .name { fill: #1f2328 }
.scale { font-weight: 400; fill: #57606a }
.exponent { font-size: 10px }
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

/// Draws with the origin at the top left corner of the frame.
class Panel {
public:
    Panel(const Series& series, std::uint64_t first)
        : series_(series), rows_(first, series.values.size()), values_(series.values) {}

    [[nodiscard]] std::string draw() const {
        return fmt::format("<text class='name' y='-14'>{}{}</text>\n", xml_text(series_.name),
                           values_.logarithmic() ? "<tspan class='scale'> (log scale)</tspan>"
                                                 : "") +
               undecided_bands() + value_labels() + row_labels() + curves() + dots();
    }

private:
    [[nodiscard]] std::size_t size() const { return series_.values.size(); }
    [[nodiscard]] double x(std::size_t row) const { return frame_width * rows_.at(row); }
    [[nodiscard]] double y(const Count& value) const {
        return frame_height * (1 - values_.at(value));
    }

    /// Whether a line goes from this row to the next. None crosses the gap above a zero that a
    /// logarithmic axis sets apart.
    [[nodiscard]] bool joined(std::size_t row) const {
        const auto on_axis = [&](const std::optional<Count>& value) {
            return value && (*value > 0 || !values_.logarithmic());
        };
        return row + 1 < size() && on_axis(series_.values[row]) && on_axis(series_.values[row + 1]);
    }

    [[nodiscard]] std::string undecided_bands() const {
        const double half = size() == 1 ? frame_width / 2 : x(1) / 2;
        std::string svg;
        for (std::size_t row = 0; row < size(); ++row) {
            if (series_.values[row]) {
                continue;
            }
            const double left = std::max(x(row) - half, 0.0);
            while (row + 1 < size() && !series_.values[row + 1]) {
                ++row;
            }
            const double width = std::max(std::min(x(row) + half, frame_width) - left, 1.0);
            svg += fmt::format("<rect class='undecided' x='{:.1f}' width='{:.1f}' height='{}'/>\n",
                               left, width, frame_height);
        }
        return svg;
    }

    [[nodiscard]] std::string value_labels() const {
        std::string svg;
        for (const Tick& tick : values_.ticks()) {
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

    [[nodiscard]] std::string row_labels() const {
        constexpr std::size_t short_label = 8;
        std::string svg;
        for (const Tick& tick : rows_.ticks()) {
            // A long label at the far end would run off the page.
            const bool tucked = tick.label.size() > short_label && tick.at > 0.8;
            svg += fmt::format("<path class='axis' d='M{0:.1f} {1}v4'/>"
                               "<text x='{0:.1f}' y='{2}' text-anchor='{3}'>{4}</text>\n",
                               frame_width * tick.at, frame_height, frame_height + 18,
                               tucked ? "end" : "middle", tick.label);
        }
        return svg + fmt::format("<text class='n' x='{}' y='{}' text-anchor='middle'>n</text>\n",
                                 frame_width / 2, frame_height + 33);
    }

    [[nodiscard]] std::string curves() const {
        std::string path;
        for (std::size_t row = 0; row < size(); ++row) {
            const bool continues = row > 0 && joined(row - 1);
            if (const auto& value = series_.values[row]; value && (continues || joined(row))) {
                path += fmt::format("{}{:.1f} {:.1f}", continues ? 'L' : 'M', x(row), y(*value));
            }
        }
        return path.empty() ? "" : fmt::format("<path class='curve' d='{}'/>\n", path);
    }

    /// Many dots would hide the curve, so then only the values that it misses get one.
    [[nodiscard]] std::string dots() const {
        std::string svg;
        for (std::size_t row = 0; row < size(); ++row) {
            const bool on_curve = joined(row) || (row > 0 && joined(row - 1));
            const auto& value = series_.values[row];
            if (value && (size() <= most_dotted_rows || !on_curve)) {
                svg += fmt::format("<circle class='dot' cx='{:.1f}' cy='{:.1f}' r='3'/>\n", x(row),
                                   y(*value));
            }
        }
        return svg;
    }

    const Series& series_;
    RowAxis rows_;
    ValueAxis values_;
};

bool has_undecided(const Series& series) {
    return std::any_of(series.values.begin(), series.values.end(),
                       [](const std::optional<Count>& value) { return !value; });
}

} // namespace

std::string svg_plot(std::string_view title, std::uint64_t first, std::span<const Series> panels) {
    const bool note = std::any_of(panels.begin(), panels.end(), has_undecided);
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
                           Panel(panels[index], first).draw());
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
