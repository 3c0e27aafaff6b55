// The requests about a document, each answered by a function of api/.
#pragma once

#include "lsp/documents.hpp"
#include "repair/inspection.hpp"

namespace treeweigh::lsp {

/// What the editor said that it understands.
struct Client {
    bool markdown = false;
    bool nested_symbols = false;

    static Client of(const Json& initialize_params);
};

/// For one thread at a time. It keeps the last inspection while no text changes.
class Queries {
public:
    explicit Queries(const Budgets& budgets) : budgets_(budgets) {}

    [[nodiscard]] static bool answers(const std::string& method);
    [[nodiscard]] static Json capabilities();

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
