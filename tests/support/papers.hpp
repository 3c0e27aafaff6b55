// Checks a LaTeX text in memory, and gives what its author would see.
#pragma once

#include "api/check.hpp"
#include "render/text/diagnostic.hpp"
#include "support/memory_texts.hpp"

#include <string>
#include <vector>

namespace treeweigh::support {

using Lines = std::vector<std::string>;

struct PaperReport {
    std::vector<DerivationRow> rows;
    std::vector<Diagnostic> diagnostics;
    Verdict verdict = Verdict::holds;

    [[nodiscard]] Lines statuses() const {
        Lines all;
        for (const DerivationRow& row : rows) {
            all.emplace_back(status_name(row.status));
        }
        return all;
    }

    /// Such as `3 weight-claim`: the line, which is 0 for none, and the code.
    [[nodiscard]] Lines marks() const {
        Lines all;
        for (const Diagnostic& found : diagnostics) {
            all.push_back(std::to_string(found.place ? found.place->line : 0) + " " +
                          std::string(found.code));
        }
        return all;
    }

    [[nodiscard]] std::string messages() const {
        std::string all;
        for (const Diagnostic& found : diagnostics) {
            all += terminal_text(found, false);
        }
        return all;
    }
};

inline PaperReport check_tex(const std::string& text,
                             std::map<std::string, std::string> others = {}) {
    MemoryTexts texts;
    texts.files = std::move(others);
    texts.files["paper.tex"] = text;
    PaperReport report;
    for (CheckFindings& found :
         api::check({.files = {"paper.tex"}, .for_programs = true}, {texts})) {
        report.verdict = std::max(report.verdict, found.verdict);
        for (const Problem& problem : found.problems) {
            report.diagnostics.push_back(word(problem, found.corpus.get()));
        }
        if (found.row) {
            report.rows.push_back(std::move(*found.row));
        }
    }
    return report;
}

} // namespace treeweigh::support
