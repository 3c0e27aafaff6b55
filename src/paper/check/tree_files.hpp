// Some trees of a paper, as the files of one project.
#pragma once

#include "paper/check/manuscript.hpp"

#include <utility>

namespace treeweigh::paper {

class TreeFiles {
public:
    TreeFiles(const Manuscript& manuscript, latex::Purpose purpose)
        : project(manuscript.new_project()),
          writer(*project, manuscript.document(), manuscript.paper, manuscript.defined(), purpose) {
    }

    /// It sees the comments, and all that was added before it.
    latex::WrittenTree add(std::size_t tree, std::span<const latex::Reason> reasons) {
        latex::WrittenTree written = writer.write(tree, reasons);
        link(written.file);
        return written;
    }
    void add(std::size_t number, const latex::Lemma& lemma) { link(writer.write(number, lemma)); }

    /// For trees that cite one another in a circle.
    void let_each_see_all() {
        for (const FileId file : files_) {
            project->link(file, files_.back());
        }
    }

    const std::shared_ptr<Project> project;
    latex::Writer writer;

private:
    void link(FileId file) {
        project->link(file, files_.empty() ? FileId{} : files_.back());
        files_.push_back(file);
    }

    std::vector<FileId> files_;
};

} // namespace treeweigh::paper
