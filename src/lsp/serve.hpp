// The language server.
#pragma once

#include "request/host.hpp"

#include <istream>
#include <ostream>

namespace treeweigh::lsp {

/// Answers the messages of `in` until `exit` or its end. True if `shutdown` came first.
bool serve(std::istream& in, std::ostream& out, const Budgets& budgets);

} // namespace treeweigh::lsp
