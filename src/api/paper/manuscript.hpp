// A paper as it was read, and the projects in which its trees are checked.
#pragma once

#include "api/host.hpp"
#include "findings/findings.hpp"
#include "read/latex/idiom.hpp"
#include "read/latex/writer.hpp"
#include "resolve/project.hpp"

#include <memory>

namespace treeweigh::paper {

class Manuscript {
public:
    /// The problems of the document and of its comments go to the findings.
    Manuscript(const std::string& path, const Host& host, const Budgets& budgets,
               Findings& findings);

    /// Its first files are the document's, with the definitions of their comments. The names of a
    /// tree are its own, so trees share a project only if one cites another.
    [[nodiscard]] std::shared_ptr<Project> new_project() const;

    [[nodiscard]] latex::Writer writer(Project& project, latex::Purpose purpose) const {
        return {project, *document_, paper, defined_, purpose};
    }
    [[nodiscard]] const latex::Document& document() const { return *document_; }

    latex::Paper paper;

private:
    std::shared_ptr<Project> load(bool& complete) const;

    const Host& host_;
    std::uint64_t max_nodes_;
    std::shared_ptr<latex::Document> document_;
    std::map<FileId, std::string> comments_; ///< each file with all else blanked
    latex::Defined defined_;
};

} // namespace treeweigh::paper
