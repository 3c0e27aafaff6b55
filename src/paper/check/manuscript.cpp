#include "paper/check/manuscript.hpp"

#include "elaborate/elaborator.hpp"
#include "paper/figures/dialect.hpp"
#include "paper/figures/surroundings.hpp"
#include "paper/judgments/read_paper.hpp"
#include "paper/judgments/system_comments.hpp"
#include "problems/paper.hpp"
#include "resolve/imports.hpp"

namespace treeweigh::paper {
namespace {

/// Its files are over the document's texts, so it keeps them alive.
struct PaperProject : Project {
    using Project::Project;
    std::shared_ptr<const Reading> reading;
};

} // namespace

Manuscript::Manuscript(const std::string& path, const Host& host, const Budgets& budgets,
                       Findings& findings, const std::shared_ptr<Reading>& earlier)
    : reading(earlier ? earlier : std::make_shared<Reading>()), host_(host),
      max_nodes_(budgets.max_nodes) {
    const Activity activity(host, "reading");
    if (!earlier) {
        NodeBudget watch(0);
        watch.watch(host.cancelled);
        latex::expand(reading->document, path, host.texts, latex::tree_dialect(), watch);
    }
    for (const latex::Comment& comment : document().comments) {
        if (!latex::asks_to_skip(document(), comment)) {
            Span rest = comment.where;
            if (const auto system = latex::declared_system(document(), comment)) {
                rest.offset = system->where.value().end;
            }
            std::string& text = comments_[rest.file];
            text.resize(std::max<std::size_t>(text.size(), rest.end + 1), '\n');
            text.replace(rest.offset, rest.end - rest.offset, document().text(rest));
        }
    }
    bool complete = true;
    const std::shared_ptr<Project> project = load(complete);
    Elaborator elaborator(*project, {});
    for (const auto& entry : comments_) {
        if (complete) {
            elaborator.check_definitions(entry.first);
        }
    }
    file_count_ = project->file_count();
    for (std::size_t file = 0; file < file_count_; ++file) {
        for (const Clause& clause : project->tree(id_at<FileId>(file)).clauses) {
            defined_.emplace(std::pair(clause.sort == Sort::atom ? Sort::type : clause.sort,
                                       project->quote(clause.name).text),
                             clause.patterns.size());
            imports_derivations_ = imports_derivations_ || clause.sort == Sort::derivation;
            if (clause.sort == Sort::derivation && file < document().sources.size()) {
                project->report({fault::derivation_in_comment, clause.where});
            }
        }
    }
    for (Problem problem : document().problems) {
        if (problem.where) {
            problem.where = latex::with_chain(*project, document(), *problem.where);
        }
        project->report(std::move(problem));
    }
    findings.corpus = project;
    for (Problem& problem : project->take_problems()) {
        findings.add(std::move(problem));
    }
    if (complete) {
        paper = reading->paper ? *reading->paper
                               : reading->paper.emplace(latex::read_paper(document(), defined_));
    }
    for (latex::PaperTree& tree : paper.trees) {
        tree.system = tree.system.where ? tree.system : host.system;
    }
}

std::shared_ptr<Project> Manuscript::load(bool& complete) const {
    const auto project = std::make_shared<PaperProject>(max_nodes_);
    project->reading = reading;
    project->store.budget.watch(host_.cancelled);
    for (const Source& source : document().sources) {
        project->add_part(source);
    }
    Loader loader(*project, host_.texts, host_.deep_stack);
    for (const auto& [file, text] : comments_) {
        for (Problem& problem :
             parse(*project, file, TextKind::definitions, host_.deep_stack, Excerpt{text})) {
            project->report(std::move(problem));
        }
        complete = loader.load_imports(file, document().paths[raw(file)]) && complete;
        project->link(FileId{}, file);
    }
    for (const auto& entry : comments_) {
        project->link(entry.first, FileId{});
    }
    return project;
}

std::size_t Manuscript::trees_per_project() const {
    constexpr std::size_t definitions_like_a_tree = 64;
    constexpr std::size_t bytes_like_a_tree = 64'000;
    std::size_t bytes = 0;
    for (const auto& entry : comments_) {
        bytes += entry.second.size();
    }
    constexpr std::size_t most_projects = 256; // each holds its memory until the report is over
    return 1 + paper.trees.size() / most_projects + defined_.size() / definitions_like_a_tree +
           bytes / bytes_like_a_tree;
}

std::shared_ptr<Project> Manuscript::new_project() const {
    bool complete = true;
    return load(complete);
}

} // namespace treeweigh::paper
