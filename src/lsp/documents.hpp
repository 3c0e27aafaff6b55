// The files that the editor has open, as they were at one moment.
#pragma once

#include "host/disk.hpp"
#include "lsp/wire.hpp"
#include "request/host.hpp"

#include <map>
#include <memory>
#include <set>

namespace treeweigh::lsp {

struct Document {
    std::string uri;  ///< as the editor spells it
    std::string path; ///< made up for a buffer that has no file
    std::string identity;
    Json version;
    std::shared_ptr<const std::string> text;
    bool is_package = false; ///< such as a `.sty` file: a paper may read it, but it is not checked

    static Document opened(const Json& item);

    /// Takes the `contentChanges` of a notification: all, or none if one is malformed.
    void change(const Json& changes);
};

/// By identity. A copy is cheap, and no later edit touches it.
using Documents = std::map<std::string, Document>;

/// For work that leaves out the λIAM. `by auto` gets the steps that it has beside the λIAM.
inline Budgets without_runs(const Budgets& budgets) {
    return {budgets.krivine_beside_iam(), budgets.max_nodes, {}};
}

/// What a URI's document goes by.
std::string identity_of(const std::string& uri);

/// The open documents, and the disk for all else. It notes what was asked for.
class Buffers final : public Disk {
public:
    explicit Buffers(Documents documents) : open(std::move(documents)) {}

    const Documents open;
    std::set<std::string> asked_for; ///< by identity

    Contents read(const std::string& path) override;
    [[nodiscard]] std::string identity(const std::string& path) const override;

    /// The editor's own spelling, for a file that it has open.
    [[nodiscard]] std::string uri(const std::string& path) const;

    [[nodiscard]] Host host(const std::atomic<bool>& cancelled);
};

} // namespace treeweigh::lsp
