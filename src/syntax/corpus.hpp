// Texts, and all that is built from them: what the ids in a problem or a finding refer to.
#pragma once

#include "core/store.hpp"
#include "kernel/kernel.hpp"
#include "source/source.hpp"
#include "syntax/spelling.hpp"
#include "syntax/surface_tree.hpp"

#include <deque>
#include <memory>
#include <string>
#include <vector>

namespace treeweigh {

class Symbolic;

struct File {
    const Source& source; ///< several files may be parts of one text
    SurfaceTree syntax;
};

/// One link in a chain of macros.
struct MacroUse {
    std::string name;
    Span definition;
    Expansion outer = Expansion::none; ///< the macro whose text used this one
};

class Corpus {
public:
    explicit Corpus(std::uint64_t max_nodes = default_max_nodes) : store(max_nodes) {}

    Store store;
    Spelling spelling{store};
    Kernel kernel{store};

    /// The terms, types and weights that have unknowns.
    Symbolic& symbolic();

    /// A file that no reader has given a tree yet.
    FileId add_text(std::string_view name, std::string bytes) {
        return add_part(sources_.emplace_back(name, std::move(bytes)));
    }

    /// Another file over a text that is here already.
    FileId add_part(const Source& source) {
        files_.push_back({source, {}});
        return id_at<FileId>(files_.size() - 1);
    }

    void set_tree(SurfaceTree tree);

    [[nodiscard]] const File& file(FileId id) const { return files_[raw(id)]; }
    [[nodiscard]] const SurfaceTree& tree(FileId id) const { return file(id).syntax; }
    SurfaceTree& tree_to_retag(FileId id) { return files_[raw(id)].syntax; }
    [[nodiscard]] std::size_t file_count() const { return files_.size(); }

    Expansion add_expansion(MacroUse use) {
        expansions_.push_back(std::move(use));
        return id_at<Expansion>(expansions_.size());
    }
    [[nodiscard]] const MacroUse& expansion(Expansion id) const { return expansions_[raw(id) - 1]; }

private:
    std::shared_ptr<Symbolic> symbolic_;
    std::deque<Source> sources_;
    std::deque<File> files_;
    std::vector<MacroUse> expansions_;
};

} // namespace treeweigh
