// The requests about a document, each answered by a function of api/.
#pragma once

#include "lsp/client.hpp"
#include "lsp/documents.hpp"
#include "repair/inspection.hpp"

namespace treeweigh::lsp {

/// For an editor that takes no edit in an action. Its argument is the edit.
inline constexpr std::string_view apply_command = "treeweigh.apply";

/// For one thread at a time. It keeps the last inspection while no text changes.
class Queries {
public:
    explicit Queries(const Budgets& budgets) : budgets_(budgets) {}

    [[nodiscard]] static bool answers(const std::string& method);
    [[nodiscard]] static Json capabilities(const Client& client);

    struct Request {
        std::string method;
        Json params;
        Client client;
        Documents open;
        std::uint64_t generation = 0; ///< grows whenever some text may have changed
    };

    Json answer(const Request& request, const std::atomic<bool>& cancelled);

private:
    Budgets budgets_;
    std::uint64_t generation_ = 0;
    std::unique_ptr<Buffers> buffers_;
    std::unique_ptr<Inspection> inspection_;
};

} // namespace treeweigh::lsp
