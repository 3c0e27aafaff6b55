// A paper as it was read, and the projects in which its trees are checked.
#pragma once

#include "findings/findings.hpp"
#include "paper/judgments/to_surface_tree.hpp"
#include "request/host.hpp"
#include "resolve/project.hpp"

#include <memory>
#include <optional>

namespace treeweigh::paper {

/// What depends on the texts alone. It takes most of the time, so checks of the same texts share
/// it.
class Reading {
public:
    latex::Document document;
    std::optional<latex::Paper> paper; ///< none if an import is missing
};

class Manuscript {
public:
    /// The problems of the document and of its comments go to the findings. `earlier` must be of
    /// the same texts.
    Manuscript(const std::string& path, const Host& host, const Budgets& budgets,
               Findings& findings, const std::shared_ptr<Reading>& earlier = {});

    /// Its first files are the document's, with the definitions of their comments. The names of a
    /// tree are its own, so trees share a project only if one cites another.
    [[nodiscard]] std::shared_ptr<Project> new_project() const;

    [[nodiscard]] const latex::Defined& defined() const { return defined_; }
    [[nodiscard]] bool is_import(FileId file) const {
        return raw(file) >= document().sources.size() && raw(file) < file_count_;
    }
    [[nodiscard]] bool imports_derivations() const { return imports_derivations_; }

    /// How many trees should share a project, so that making it costs no more than checking them.
    [[nodiscard]] std::size_t trees_per_project() const;

    [[nodiscard]] const latex::Document& document() const { return reading->document; }

    const std::shared_ptr<Reading> reading;
    latex::Paper paper; ///< a copy, in which the check marks the trees that it skips

private:
    std::shared_ptr<Project> load(bool& complete) const;

    const Host& host_;
    std::uint64_t max_nodes_;
    std::map<FileId, std::string> comments_; ///< each file with all else blanked
    latex::Defined defined_;
    std::size_t file_count_ = 0; ///< with the imports
    bool imports_derivations_ = false;
};

} // namespace treeweigh::paper
