#include "render/text/growth.hpp"

#include "source/decode.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace treeweigh {
namespace {

constexpr std::size_t brief_width = 11;

/// In full if it fits its column, and otherwise as in `1.986…e218`.
std::string brief(const Count& count) {
    const std::string digits = count.decimal();
    return digits.size() <= brief_width
               ? digits
               : fmt::format("{}.{}…e{}", digits.front(), digits.substr(1, 3), digits.size() - 1);
}

/// The text of a weight may hold a comma, but never a quotation mark.
std::string csv_field(const Weight& weight) {
    const std::string text = weight.text();
    return text.find(',') == std::string::npos ? text : '"' + text + '"';
}

} // namespace

void GrowthTable::write(const CostRow& row) {
    const std::string n = std::to_string(row.n);
    const std::string size = brief(row.scale.term_size);
    const std::uint64_t x = row.scale.pointer_size;
    const auto& cost = row.cost;
    const Cells cells = cost ? Cells{n,
                                     size,
                                     brief(cost->beta_steps),
                                     brief(cost->transitions),
                                     cost->space.text(),
                                     std::to_string(x),
                                     brief(cost->space.at(x))}
                             : Cells{n, size, "undecided"};
    if (widths_.front() == 0) {
        const auto room = [&](std::size_t column, std::size_t least) {
            const std::size_t first = display_width(cells.at(column));
            return std::max(least, row.n == last_n_ ? first : first + first / 2 + 2);
        };
        widths_ = {std::to_string(last_n_).size(),
                   room(1, 4),
                   brief_width,
                   brief_width,
                   room(4, 8),
                   std::max<std::size_t>(2, cells[5].size()),
                   room(6, 6)};
        write(Cells{"n", "size", "β steps", "transitions", "space", "X", "at X"});
    }
    write(cells);
}

void GrowthTable::write(const Cells& cells) {
    std::string line;
    for (std::size_t column = 0; column < columns && !cells.at(column).empty(); ++column) {
        const std::size_t needed = display_width(cells.at(column));
        std::size_t& width = widths_.at(column);
        width = std::max(width, needed);
        line.append(width - needed + (column == 0 ? 0 : 2), ' ') += cells.at(column);
    }
    out_ << line << '\n';
}

void write_growth_csv_heading(std::ostream& out) {
    out << "n,status,term_size,pointer_size,beta_steps,krivine_steps,transitions,space,pointers,"
           "space_value\n";
}

void write_growth_csv(std::ostream& out, const CostRow& row) {
    const auto& cost = row.cost;
    out << fmt::format("{},{},{},{},", row.n, cost ? "ok" : "undecided",
                       row.scale.term_size.decimal(), row.scale.pointer_size);
    out << (cost ? fmt::format("{},{},{},{},{},{}\n", cost->beta_steps.decimal(),
                               cost->krivine_steps.decimal(), cost->transitions.decimal(),
                               csv_field(cost->space), cost->most_pointers(),
                               cost->space.at(row.scale.pointer_size).decimal())
                 : ",,,,,\n");
}

} // namespace treeweigh
