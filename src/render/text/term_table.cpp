#include "render/text/term_table.hpp"

#include "render/text/diagnostic.hpp"

#include <fmt/format.h>

#include <numeric>

namespace treeweigh {
namespace {

constexpr std::size_t most_digits_in_cell = 40;

std::vector<std::string> term_heading(std::vector<std::string> counts, const std::string& space) {
    counts.insert(counts.begin(), {"line", "status", "size"});
    counts.insert(counts.end(), {space, "X", "at X", "term"});
    return counts;
}

} // namespace

TermTable::TermTable(std::ostream& out, const std::vector<std::string>& counts,
                     const std::string& space)
    : out_(out), alignment_("rlr" + std::string(counts.size(), 'r') + "rrrl"),
      table_(out, alignment_, term_heading(counts, space)) {}

void TermTable::add(std::uint32_t line, Verdict verdict, const std::string& term,
                    const Scale* scale, const std::optional<Answer>& answer) {
    ++totals_.at(raw(std::min(verdict, Verdict::wrong)));
    std::vector<std::string> row{std::to_string(line), std::string(verdict_name(verdict))};
    if (scale != nullptr) {
        row.push_back(count_text(scale->term_size, most_digits_in_cell));
        if (answer) {
            for (const Count& count : answer->counts) {
                row.push_back(count_text(count, most_digits_in_cell));
            }
            row.insert(row.end(), {answer->space.text(), std::to_string(scale->pointer_size),
                                   answer->space.at(scale->pointer_size).decimal()});
        }
    }
    row.resize(alignment_.size() - 1);
    row.push_back(term);
    table_.add(std::move(row));
}

void TermTable::finish() {
    const std::uint64_t all = std::accumulate(totals_.begin(), totals_.end(), std::uint64_t{0});
    if (all == 0) {
        return;
    }
    table_.flush();
    std::string parts;
    for (const Verdict verdict : {Verdict::holds, Verdict::wrong, Verdict::undecided}) {
        if (const std::uint64_t count = totals_.at(raw(verdict)); count > 0) {
            parts +=
                fmt::format("{} {} {}", parts.empty() ? ":" : ",", count, verdict_name(verdict));
        }
    }
    out_ << fmt::format("{} term{}{}\n", all, all == 1 ? "" : "s", parts);
}

} // namespace treeweigh
