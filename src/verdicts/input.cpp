#include "verdicts/input.hpp"

#include "core/lists.hpp"
#include "problems/reading.hpp"

namespace treeweigh {

Input::Input(const Host& host, const Budgets& budgets, ElaborationOptions options)
    : host_(host), options_(std::move(options)),
      project_(std::make_shared<Project>(budgets.max_nodes)),
      loader_(*project_, host.texts, host.deep_stack, host.system) {
    project_->store.budget.watch(host.cancelled);
}

Judge& Input::judge() { return judge_ ? *judge_ : judge_.emplace(*project_, options_); }

bool Input::open(const std::string& path, const std::optional<std::string>& text, TextKind kind) {
    if (has_extension(path, ".lam")) {
        project_->report({fault::usage,
                          {},
                          {"`" + path +
                           "` holds a term and no definitions; give it on its own to "
                           "`run`, `predict` or `infer`"}});
        return false;
    }
    const Activity reading(host_, "reading");
    file_ = loader_.fetch(path);
    if (!file_) {
        return false;
    }
    const bool complete = loader_.load_imports(loader_.read(*file_, TextKind::definitions), path);
    if (text) {
        text_ = loader_.read(project_->add_text(kind == TextKind::term ? "-e" : "-d", *text), kind);
        project_->link(*text_, *file_);
    }
    if (!complete) {
        elaborator().excuse_unknown_names();
    }
    elaborator().check_definitions(*file_);
    return complete || !text;
}

bool Input::open_chain(std::span<const std::string> paths) {
    const Activity reading(host_, "reading");
    for (const std::string& path : paths) {
        const auto file = loader_.fetch(path);
        if (!file || !loader_.load_imports(loader_.read(*file, TextKind::definitions), path)) {
            return false;
        }
        std::vector<Problem> problems = project_->take_problems();
        if (any_of(problems,
                   [](const Problem& problem) { return problem.is(fault::import_cycle); })) {
            return false;
        }
        chain_.push_back({*file, project_->file_count(), std::move(problems)});
    }
    elaborator();
    return project_->take_problems().empty();
}

void Input::open_next() {
    file_ = chain_.front().file;
    project_->put_back(chain_.front().problems);
    elaborator().check_definitions(*file_, chain_.front().files_read);
    chain_.pop_front();
}

std::vector<InstanceId> Input::chosen(Findings& findings) {
    if (!text_) {
        return elaborator().listed(file());
    }
    auto found = elaborator().requested(*text_, file());
    if (found.empty() && !elaborator().reached_limit()) {
        findings.lower(Verdict::unusable); // the mistake is on the command line
    }
    return found;
}

bool Input::report(Findings& findings) {
    findings.corpus = project_;
    for (Problem& problem : project_->take_problems()) {
        findings.add(std::move(problem));
    }
    return findings.verdict == Verdict::holds;
}

} // namespace treeweigh
