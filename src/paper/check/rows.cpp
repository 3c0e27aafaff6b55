#include "paper/check/rows.hpp"

#include "core/lists.hpp"
#include "findings/claim_text.hpp"
#include "paper/check/checker.hpp"
#include "paper/judgments/as_written.hpp"
#include "problems/paper.hpp"
#include "verdicts/input.hpp"
#include "verdicts/verdict.hpp"

namespace treeweigh {
namespace {

/// The trees of this name, or else those that begin on this line.
std::vector<std::size_t> trees_called(const paper::Manuscript& manuscript,
                                      const std::optional<std::string>& name) {
    const std::vector<latex::PaperTree>& trees = manuscript.paper.trees;
    std::vector<std::size_t> found;
    for (std::size_t at = 0; at < trees.size(); ++at) {
        const std::string line = std::to_string(manuscript.document().line(trees[at].where));
        if (name == trees[at].name) {
            return {at};
        }
        if (!name || name == line || name == "line" + line) {
            found.push_back(at);
        }
    }
    return found;
}

Problem no_such_tree(const std::string& path, const std::string& name) {
    return {fault::usage,
            {},
            {"`" + path + "` has no tree with the label or on the line `" + name +
             "`; `check` lists its trees"}};
}

/// `1, 2 and 3`
std::string listed_in_prose(const std::vector<std::string>& items) {
    std::string text;
    for (std::size_t at = 0; at < items.size(); ++at) {
        text += (at == 0 ? "" : at + 1 == items.size() ? " and " : ", ") + items[at];
    }
    return text;
}

std::string sources_of(const paper::Manuscript& manuscript, std::size_t tree,
                       const paper::Grounds& grounds) {
    const latex::Document& document = manuscript.document();
    std::vector<std::string> lines;
    std::vector<std::string> others;
    for (const std::size_t used : grounds.trees) {
        const Span where = manuscript.paper.trees[used].where;
        const std::string line = std::to_string(document.line(where));
        if (where.file == manuscript.paper.trees[tree].where.file) {
            add_once(lines, line);
        } else {
            add_once(others, document.source(where).name() + ":" + line);
        }
    }
    if (!lines.empty()) {
        lines.front().insert(0, lines.size() == 1 ? "line " : "lines ");
    }
    lines.insert(lines.end(), others.begin(), others.end());
    for (const std::string& name : grounds.imports) {
        lines.push_back("the imported `" + name + "`");
    }
    return (grounds.letter ? "by induction on " + *grounds.letter + ", from " : "from ") +
           listed_in_prose(lines);
}

/// The claims of a judgment that are checked, such as `2nX, beta = n`. A bare count gets its name.
std::optional<std::string> claims_of(const latex::Paper& paper, const latex::PaperTree& tree,
                                     latex::WrittenJudgment judgment) {
    std::vector<latex::NamedClaim> claims = judgment.named;
    if (judgment.claim && tree.system.bare) {
        claims.insert(claims.begin(), {*tree.system.bare, judgment.relation, *judgment.claim});
    }
    std::string text;
    for (const auto& [quantity, relation, value] : claims) {
        if (quantity != Quantity::space || !text.empty()) {
            text += (text.empty() ? "" : ", ") + std::string(quantity_name(quantity)) +
                    (relation == Relation::exactly ? " = " : " ");
        }
        judgment.claim = value;
        judgment.relation = relation;
        text += claim_as_written(paper, judgment).value();
    }
    return claims.empty() ? std::nullopt : std::optional(text);
}

/// Says from where the tree was checked, and what an induction has shown.
void describe_range(const CheckRequest& request, const paper::Manuscript& manuscript,
                    std::size_t tree, const paper::CheckedTree& checked, DerivationRow& row) {
    const latex::PaperTree& written = manuscript.paper.trees[tree];
    std::vector<std::string> ranges;
    std::vector<std::string> starts;
    for (std::size_t at = 0; at < written.letters.size(); ++at) {
        const std::string first = std::to_string(written.from[at]);
        ranges.push_back(written.letters[at] + (written.from[at] > 0 ? " ≥ " + first : ""));
        if (written.from[at] > 0) {
            starts.push_back(written.letters[at] + " = " + first);
        }
    }
    if (!starts.empty()) {
        row.reason =
            "checked from " + listed_in_prose(starts) + (row.reason ? ", and " + *row.reason : "");
    }
    if (!checked.grounds || row.status > Status::conditional) {
        return;
    }
    row.induction = sources_of(manuscript, tree, *checked.grounds);
    std::vector<std::uint32_t> shown = checked.grounds->leaves;
    if (row.status < Status::conditional) {
        shown.insert(shown.begin(), static_cast<std::uint32_t>(written.steps.size() - 1));
    }
    for (const std::uint32_t step : ranges.empty() ? std::vector<std::uint32_t>{} : shown) {
        if (const auto& judgment = written.steps[step].judgment) {
            const auto weight = claims_of(manuscript.paper, written, *judgment);
            add_once(
                row.theorem,
                "for every " + listed_in_prose(ranges) + ": " +
                    as_written(manuscript.paper, *judgment, request.for_programs) +
                    (weight ? (starts_named(*weight) ? " with " : " with weight ") + *weight : ""));
        }
    }
}

DerivationRow row_of(const CheckRequest& request, const Host& host,
                     const paper::Manuscript& manuscript, std::size_t tree,
                     paper::CheckedTree& checked) {
    const latex::PaperTree& written = manuscript.paper.trees[tree];
    DerivationRow row;
    if (!checked.project) {
        row.status = Standing::failed(written.is_endless ? Status::undecided : checked.status());
        row.reason = checked.status() == Status::invalid ? std::nullopt : written.skipped;
        row.where = latex::without_chain(written.where);
    } else {
        Elaborated& result = checked.result;
        result.steps.resize(request.steps ? result.steps.size() : 0);
        if (result.status > Status::conditional) { // its conclusion alone may have held
            result.assumptions.clear();
            result.formula.reset();
        }
        const std::vector<Assumed> given = result.assumptions;
        row =
            Verdicts(request, host, *checked.project, checked.written.file).row(std::move(result));
        for (std::size_t at = 0; at < given.size(); ++at) {
            if (const auto& leaf = written.steps[checked.written.steps[given[at].step]].judgment) {
                row.assumptions[at].judgment =
                    as_written(manuscript.paper, *leaf, request.for_programs);
                row.assumptions[at].weight = claims_of(manuscript.paper, written, *leaf);
            }
        }
        describe_range(request, manuscript, tree, checked, row);
    }
    row.file = manuscript.document().source(written.where).name();
    row.name = written.name;
    row.line = manuscript.document().line(written.where);
    return row;
}

} // namespace

void check_paper(const CheckRequest& request, const Host& host, const std::string& path,
                 const std::shared_ptr<paper::Reading>& reading,
                 const std::function<void(PaperFindings)>& each) {
    PaperFindings of_file;
    paper::Manuscript manuscript(path, host, request.budgets, of_file, reading);
    of_file.reading = manuscript.reading;
    const std::shared_ptr<Corpus> texts = of_file.corpus;
    const std::vector<std::size_t> chosen = trees_called(manuscript, request.derivation);
    std::vector<paper::CheckedTree> checked;
    if (!chosen.empty()) {
        const Activity checking(host, "checking");
        within_limits(of_file,
                      [&] { checked = paper::check_trees(manuscript, latex::Purpose::check); });
    } else if (request.derivation && request.files.size() == 1 &&
               of_file.verdict == Verdict::holds) {
        of_file.add(no_such_tree(path, *request.derivation));
    }
    bool is_idle = of_file.verdict == Verdict::holds && !(request.derivation && chosen.empty());
    each(std::move(of_file));
    for (const std::size_t tree : checked.empty() ? std::vector<std::size_t>{} : chosen) {
        PaperFindings of_tree;
        of_tree.corpus = checked[tree].project ? checked[tree].project : texts;
        of_tree.reading = manuscript.reading;
        PaperFindings of_run = of_tree;
        for (Problem& problem : checked[tree].problems) {
            of_tree.add(std::move(problem));
        }
        if (!of_tree.problems.empty()) {
            each(std::move(of_tree));
        }
        const Status status =
            of_run.row.emplace(row_of(request, host, manuscript, tree, checked[tree])).status;
        of_run.lower(verdict_of(status));
        is_idle = is_idle && status == Status::skipped;
        for (Problem& problem : checked[tree].project ? checked[tree].project->take_problems()
                                                      : std::vector<Problem>{}) {
            of_run.add(std::move(problem));
        }
        each(std::move(of_run));
    }
    if (is_idle) {
        PaperFindings nothing;
        nothing.add({fault::nothing_to_check,
                     {},
                     {chosen.empty() ? "`" + path + "` has no proof tree"
                                     : "every tree of `" + path + "` was skipped"}});
        each(std::move(nothing));
    }
}

std::optional<Elaborated> choose_tree(const std::string& path,
                                      const std::optional<std::string>& name,
                                      const Budgets& budgets, const Host& host,
                                      Findings& findings) {
    paper::Manuscript manuscript(path, host, budgets, findings);
    std::vector<std::size_t> chosen = trees_called(manuscript, name);
    std::vector<paper::CheckedTree> checked;
    const auto check_to = [&](latex::Purpose purpose) {
        const Activity checking(host, "checking");
        within_limits(findings, [&] { checked = paper::check_trees(manuscript, purpose); });
    };
    if (findings.verdict == Verdict::holds) {
        check_to(latex::Purpose::check);
    }
    if (findings.verdict != Verdict::holds) {
        return std::nullopt;
    }
    if (!name) {
        std::erase_if(chosen,
                      [&](std::size_t at) { return !checked[at].project || checked[at].is_cited; });
    }
    if (chosen.empty()) {
        findings.add(name ? no_such_tree(path, *name)
                          : Problem(fault::nothing_to_check, {},
                                    {"no tree of `" + path + "` can be checked"}));
        return std::nullopt;
    }
    const std::size_t tree = name ? chosen.front() : chosen.back();
    const latex::PaperTree& written = manuscript.paper.trees[tree];
    const bool has_opaque_tree = any_of(checked, [&](const paper::CheckedTree& other) {
        return other.project == checked[tree].project &&
               (other.is_cited || &other == &checked[tree]) && other.written.has_opaque_tree;
    });
    // In a tree that holds, no step looks into an opaque term, so a variable does as well.
    if (checked[tree].status() <= Status::valid && !has_opaque_tree) {
        check_to(latex::Purpose::convert);
    }
    paper::CheckedTree& result = checked[tree];
    if (result.project) { // the document's files are its first too, but not their chains of macros
        findings.corpus = result.project;
        findings.problems.clear();
    }
    for (Problem& problem : result.problems) {
        findings.add(std::move(problem));
    }
    if (findings.verdict != Verdict::holds) {
        return std::nullopt;
    }
    if (!has_opaque_tree && written.letters.empty() && result.status() <= Status::valid &&
        result.result.derivation) {
        return std::move(result.result);
    }
    std::string why = "it has an unknown number or tree";
    if (written.skipped) {
        why = "it is skipped as " + *written.skipped;
    } else if (result.status() == Status::conditional) {
        why = "it rests on leaves that no tree of the paper derives";
    }
    findings.add(
        {fault::cannot_convert, latex::without_chain(written.where), {Quote{written.name}, why}});
    return std::nullopt;
}

} // namespace treeweigh
