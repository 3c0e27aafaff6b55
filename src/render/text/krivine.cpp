#include "render/text/krivine.hpp"

#include <fmt/format.h>

namespace treeweigh {

void write_text(std::ostream& out, std::string_view term, const Scale& scale,
                const KrivineRun& run) {
    out << "term           " << term << '\n';
    if (run.finished) {
        out << fmt::format("term size      {}\nβ steps        {}\nKrivine steps  {}\n",
                           scale.term_size.decimal(), run.beta_steps, run.steps);
    } else {
        out << fmt::format("undecided: {} β steps so far, after {} Krivine steps\n", run.beta_steps,
                           run.steps);
    }
}

std::vector<std::string> krivine_heading() {
    return {"step", "by", "subterm", "environment", "stack"};
}

std::vector<std::string> trace_cells(std::uint64_t step, const KrivineRow& row) {
    return {std::to_string(step), std::string(row.move ? move_name(*row.move) : ""), row.subterm,
            row.environment, row.stack};
}

} // namespace treeweigh
