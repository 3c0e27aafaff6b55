// The files that the editor has open, as they were at one moment.
#pragma once

#include "host/disk.hpp"
#include "lsp/places.hpp"
#include "lsp/wire.hpp"
#include "request/host.hpp"

#include <map>
#include <memory>
#include <set>

namespace treeweigh::lsp {

struct Document {
    std::string uri;      ///< as the editor spells it
    std::string path;     ///< made up for a buffer that has no file
    std::string identity; ///< of its file, which a link can give to several documents
    Json version;
    std::shared_ptr<const std::string> text;
    bool is_package = false; ///< such as a `.sty` file: a paper may read it, but it is not checked
    std::uint64_t touched = 0; ///< larger for one that was opened or edited later

    static Document opened(const Json& item);

    /// Takes the `contentChanges` of a notification: all, or none if one is malformed.
    void change(const Json& changes);
};

/// By `name_of`. A copy is cheap, and no later edit touches it.
using Documents = std::map<std::string, Document>;

/// For work that leaves out the λIAM. `by auto` gets the steps that it has beside the λIAM.
inline Budgets without_runs(const Budgets& budgets) {
    return {budgets.krivine_beside_iam(), budgets.max_nodes, {}};
}

/// The same for all spellings of a URI.
std::string name_of(const std::string& uri);

/// The same for all URIs of a file.
std::string identity_of(const std::string& uri);

/// The open documents, and the disk for all else. It notes what was asked for.
class Buffers final : public Disk {
public:
    /// Of a file that is open twice, the document with this name counts, or else the one that was
    /// touched last.
    Buffers(Documents documents, const std::string& subject);

    const Documents open;
    std::set<std::string> asked_for; ///< by identity

    Contents read(const std::string& path) override;
    [[nodiscard]] std::string identity(const std::string& path) const override;

    /// The editor's own spelling, for a file that it has open.
    [[nodiscard]] std::string uri(const std::string& path) const;

    [[nodiscard]] Places places(const Source& source) const {
        return {source, !by_identity_.contains(identity(source.name()))};
    }

    [[nodiscard]] Host host(const std::atomic<bool>& cancelled);

private:
    std::map<std::string, const Document*> by_identity_;
};

} // namespace treeweigh::lsp
