// JSON-RPC messages, and their framing on a pair of streams.
#pragma once

#include <nlohmann/json.hpp>

#include <istream>
#include <mutex>
#include <optional>
#include <ostream>
#include <stdexcept>
#include <string>

namespace treeweigh::lsp {

using Json = nlohmann::json;

enum class ErrorCode : int {
    parse_error = -32700,
    invalid_request = -32600,
    method_not_found = -32601,
    invalid_params = -32602,
    internal_error = -32603,
    server_not_initialized = -32002,
    request_cancelled = -32800,
    content_modified = -32801,
};

/// Thrown to answer a request with an error.
struct Refused : std::runtime_error {
    Refused(ErrorCode reason, const std::string& message) : runtime_error(message), code(reason) {}
    ErrorCode code;
};

/// The body of the next message, or nothing at the end of the stream. Stray text between messages
/// is passed over, and a body that is too large comes back empty.
std::optional<std::string> read_message(std::istream& in);

/// A discarded value if it is no JSON. What is not Unicode in a string becomes U+FFFD.
Json parse_message(const std::string& body);

/// Any thread may write.
class Outbox {
public:
    explicit Outbox(std::ostream& out) : out_(out) {}

    void answer(const Json& id, Json result);
    void refuse(const Json& id, ErrorCode code, const std::string& message);
    void notify(const std::string& method, Json params);
    void ask(std::uint64_t id, const std::string& method, Json params);

private:
    void send(Json message);

    std::ostream& out_;
    std::mutex mutex_;
};

} // namespace treeweigh::lsp
