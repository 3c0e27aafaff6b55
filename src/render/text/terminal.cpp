#include "render/text/terminal.hpp"

#include "findings/claim_text.hpp"
#include "render/text/diagnostic.hpp"
#include "render/text/table.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <numeric>

namespace treeweigh {
namespace {

std::string counted(const Count& count, std::string_view noun) {
    return fmt::format("{} {}{}", count_text(count), noun, count == 1 ? "" : "s");
}

std::string space_text(const Weight& space, const Scale& scale) {
    return fmt::format("{} = {} at X = {}", space.text(), space.at(scale.pointer_size).decimal(),
                       scale.pointer_size);
}

std::string weighing_text(const Weighing& weighing) {
    const std::string at_least = weighing.lower_bound ? "at least " : "";
    std::string text = ": weight " + at_least + weighing.weight.text() + ", ";
    if (weighing.run) {
        text += counted(weighing.run->transitions, "transition") + ", space " +
                weighing.run->space.text();
        return weighing.lockstep_steps ? text + ", in lockstep with the TIAM" : text;
    }
    if (weighing.free_variable) {
        return text + "not run, as `" + *weighing.free_variable + "` is free";
    }
    return text + (weighing.needed_transitions
                       ? "the run needs " + counted(*weighing.needed_transitions, "transition")
                       : at_least + counted(weighing.states, "state"));
}

/// Such as `transitions 4n, β steps n-1 (from 1)`.
std::string counts_text(const ClosedForms& formulas) {
    std::vector<std::string> parts;
    for (const auto& [count, name] :
         {std::pair(Quantity::transitions, "transitions"), std::pair(Quantity::beta, "β steps"),
          std::pair(Quantity::krivine, "Krivine steps")}) {
        if (const auto& found = formulas.at(raw(count))) {
            parts.push_back(
                fmt::format("{} {}{}", name, found->text,
                            found->from > 0 ? fmt::format(" (from {})", found->from) : ""));
        }
    }
    return fmt::format("{}", fmt::join(parts, ", "));
}

std::string steps_text(const TimeCounts& counts) {
    return counted(counts.krivine, "Krivine step") + ", " + counted(counts.beta, "β step");
}

std::string flat_text(const Weighing& weighing, System system) {
    const TimeCounts& counts = weighing.counts.value();
    std::string text = fmt::format(" in {} types: {}, {}{}", system_name(system),
                                   steps_text(counts), weighing.lower_bound ? "at least " : "",
                                   counted(counts.transitions, "transition"));
    if (weighing.has_weight) {
        text += ", space " + weighing.weight.text();
    }
    if (weighing.free_variable) {
        text += ", not run, as `" + *weighing.free_variable + "` is free";
    }
    return weighing.lockstep_steps ? text + ", in lockstep with the TIAM" : text;
}

std::string summary_text(const DerivationRow& row) {
    if (row.weighing && !nests(row.system)) {
        return flat_text(*row.weighing, row.system);
    }
    if (row.weighing) {
        const auto& counts = row.weighing->counts;
        const std::string transitions =
            counts && !row.weighing->run && !row.weighing->needed_transitions
                ? (row.weighing->lower_bound ? ", at least " : ", ") +
                      counted(counts->transitions, "transition")
                : "";
        return weighing_text(*row.weighing) + transitions +
               (counts ? ", " + steps_text(*counts) : "") +
               (row.formula ? "; exactly " + *row.formula : "");
    }
    std::string text = row.formula ? ": weight " + *row.formula : "";
    for (const auto& part : {row.induction, row.reason}) {
        if (part) {
            text += (text.empty() ? ": " : ", ") + harmless(*part);
        }
    }
    return row.free_variable ? text + "; `" + *row.free_variable + "` is free" : text;
}

void write_sources(std::ostream& out, const Weighing& weighing) {
    out << fmt::format("  term size {}, weight {}\n", count_text(weighing.scale.term_size),
                       space_text(weighing.weight, weighing.scale));
    if (const auto& row = weighing.witness) {
        out << fmt::format("  witness: ⋆ number {} in the type of {}{}\n",
                           count_text(row->witness.star + 1), row->judgment,
                           row->line ? fmt::format(" (line {})", *row->line) : "");
    } else {
        out << "  witness: none, as no state reaches the weight\n";
    }
    if (const auto& tree = weighing.deepest) {
        out << fmt::format("  deepest tree: {} (height {}, leaves {})\n", tree->type, tree->height,
                           count_text(tree->leaves));
    }
}

void write_judgments(std::ostream& out, const Weighing& weighing, System system) {
    const std::string figure(nests(system) ? "weight" : quantity_name(usual_quantity(system)));
    Table table(out, "rrllll", {"    #", "line", figure, "rule", "premises", "judgment"});
    for (std::size_t index = 0; index < weighing.judgments.size(); ++index) {
        const JudgmentRow& row = weighing.judgments[index];
        const auto shown =
            std::span(row.premises).first(std::min<std::size_t>(row.premises.size(), 8));
        table.add({std::to_string(index), row.line ? std::to_string(*row.line) : "",
                   row.count ? count_text(*row.count) : row.weight.text(),
                   std::string(rule_name(row.rule)),
                   fmt::format("{}{}", fmt::join(shown, " "),
                               shown.size() < row.premises.size() ? " …(cut)" : ""),
                   row.judgment});
    }
    table.flush();
}

} // namespace

void write_text(std::ostream& out, const DerivationRow& row, bool colour) {
    constexpr std::array inks{Ink::green, Ink::yellow, Ink::red};
    const Ink ink = inks.at(raw(verdict_of(row.status)));
    out << fmt::format("{}:{}: {} {}", harmless(row.file), row.line, harmless(row.name),
                       paint(status_name(row.status), ink, colour));
    write_particulars(out, row);
}

void write_particulars(std::ostream& out, const DerivationRow& row) {
    out << summary_text(row) << '\n';
    if (row.conclusion && row.conclusion_was_completed) {
        out << "  " << harmless(*row.conclusion) << '\n';
    }
    for (const std::string& line : row.theorem) {
        out << "  " << harmless(line) << '\n';
    }
    if (const std::string counts = row.formulas ? counts_text(*row.formulas) : "";
        !counts.empty()) {
        out << "  " << harmless(counts) << '\n';
    }
    for (const Assumption& given : row.assumptions) {
        const std::string weight = harmless(given.weight.value_or(""));
        const std::string judgment = harmless(given.judgment);
        const bool is_named = starts_named(weight);
        if (given.claim_only) {
            out << fmt::format("  given {}{} {} {} (line {})\n", is_named ? "" : "the weight ",
                               weight, is_named ? "for" : "of", judgment, given.line);
        } else {
            const char* const with = is_named ? " with " : " with weight ";
            out << fmt::format("  given {}{}{} (line {})\n", judgment, given.weight ? with : "",
                               weight, given.line);
        }
    }
    if (row.weighing && !row.weighing->judgments.empty()) {
        if (nests(row.system)) {
            write_sources(out, *row.weighing);
        }
        write_judgments(out, *row.weighing, row.system);
    }
}

void write_text(std::ostream& out, const Totals& totals) {
    std::string parts;
    for (const Status status :
         {Status::verified, Status::proved, Status::valid, Status::conditional, Status::skipped,
          Status::invalid, Status::incomplete, Status::mismatch, Status::undecided}) {
        if (const std::uint64_t count = totals.at(raw(status)); count > 0) {
            parts +=
                fmt::format("{}{} {}", parts.empty() ? ": " : ", ", count, status_name(status));
        }
    }
    out << counted(std::accumulate(totals.begin(), totals.end(), std::uint64_t{0}), "derivation")
        << parts << '\n';
}

void write_text(std::ostream& out, std::string_view term, const Scale& scale, const IamRun& run) {
    out << "term         " << term << '\n';
    if (!run.finished) {
        out << fmt::format("undecided: space {} so far, after {} transitions\n", run.space.text(),
                           run.transitions);
        return;
    }
    out << fmt::format("term size    {}\ntransitions  {}\nspace        {}\n",
                       scale.term_size.decimal(), run.transitions, space_text(run.space, scale));
}

void write_text(std::ostream& out, std::string_view term, const Scale& scale,
                const Cost& prediction) {
    const auto in_full = [](const Count& count) {
        const std::string digits = count.decimal();
        return digits.size() > 15 ? fmt::format("{} ({} digits)", digits, digits.size()) : digits;
    };
    out << "term           " << term << '\n';
    out << fmt::format("term size      {}\nβ steps        {}\nKrivine steps  {}\n"
                       "transitions    {}\nspace          {}\nroute          {}\n",
                       scale.term_size.decimal(), in_full(prediction.beta_steps),
                       in_full(prediction.krivine_steps), in_full(prediction.transitions),
                       space_text(prediction.space, scale), route_name(prediction.route));
}

void write_text(std::ostream& out, std::span<const SizeRow> sizes) {
    Table counts(out, "rrrrrr",
                 {"size", "terms", "verified", "out of budget", "failed", "transitions"});
    Table extremes(out, "rrlrl", {"size", "longest run", "of", "most pointers", "of"});
    SizeRow all;
    for (const SizeRow& row : sizes) {
        counts.add({std::to_string(row.size), std::to_string(row.terms),
                    std::to_string(row.verified), std::to_string(row.out_of_budget),
                    std::to_string(row.failed), count_text(row.transitions)});
        if (row.longest_run && row.most_pointers) {
            extremes.add({std::to_string(row.size), count_text(row.longest_run->value),
                          term_text(row.longest_run->term), count_text(row.most_pointers->value),
                          term_text(row.most_pointers->term)});
        }
        all.terms += row.terms;
        all.verified += row.verified;
        all.out_of_budget += row.out_of_budget;
        all.unconfirmed += row.unconfirmed;
        all.failed += row.failed;
    }
    counts.flush();
    out << '\n';
    extremes.flush();
    out << fmt::format("\n{}: {} verified, {} out of budget, {}{} failed\n",
                       counted(all.terms, "term"), all.verified, all.out_of_budget,
                       all.unconfirmed > 0 ? fmt::format("{} unconfirmed, ", all.unconfirmed) : "",
                       all.failed);
}

std::vector<std::string> trace_heading() {
    return {"step", "by", "subterm", "context", "log", "tape", "dir", "space"};
}

std::vector<std::string> trace_cells(std::uint64_t step, const TraceRow& row) {
    return {std::to_string(step),
            std::string(row.transition ? transition_name(*row.transition) : ""),
            row.subterm,
            row.context,
            row.log,
            row.tape,
            row.direction == Direction::down ? "↓" : "↑",
            Weight(row.space).text()};
}

} // namespace treeweigh
