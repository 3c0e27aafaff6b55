#include "lsp/wire.hpp"

#include "core/limits.hpp"
#include "source/decode.hpp"
#include "source/suggest.hpp"

#include <array>
#include <charconv>

namespace treeweigh::lsp {
namespace {

constexpr std::size_t longest_header = 1U << 16U;
constexpr int deepest_json = 200; ///< since a copy of a value recurses

/// Only the end of a very long line is kept, which is where a header after stray text would be.
bool read_header(std::istream& in, std::string& line) {
    line.clear();
    for (char next = 0; in.get(next);) {
        if (next == '\n') {
            return true;
        }
        if (line.size() == longest_header) {
            line.erase(0, longest_header / 2);
        }
        line += next == '\r' ? std::string() : std::string(1, next);
    }
    return false;
}

/// An editor that counts in UTF-16 can send half of a pair, and must not lose its place for that.
std::string without_lone_surrogates(std::string text) {
    const auto half_at = [&](std::size_t at) {
        const std::string escape =
            lower_case(std::string_view(text).substr(std::min(at, text.size()), 4));
        if (escape.size() < 4 || !escape.starts_with("\\ud") || escape[3] < '8') {
            return 0;
        }
        return escape[3] < 'c' ? 1 : 2;
    };
    for (auto at = text.find('\\'); at != std::string::npos; at = text.find('\\', at + 2)) {
        if (half_at(at) == 1 && half_at(at + 6) == 2) {
            at += 6;
        } else if (half_at(at) != 0) {
            text.replace(at, 6, "\\ufffd");
        }
    }
    return text;
}

Json parse_shallow(const std::string& body) {
    bool too_deep = false;
    Json value = Json::parse(
        body,
        [&](int depth, Json::parse_event_t /*event*/, Json& /*part*/) {
            too_deep = too_deep || depth > deepest_json;
            return !too_deep;
        },
        false);
    return too_deep ? Json(Json::value_t::discarded) : value;
}

} // namespace

std::optional<std::string> read_message(std::istream& in) {
    constexpr std::string_view key = "content-length:";
    std::optional<std::uint64_t> length;
    for (std::string line; !length || !line.empty();) {
        if (!read_header(in, line)) {
            return std::nullopt;
        }
        if (const auto at = lower_case(line).rfind(key); at != std::string::npos) {
            const std::size_t start =
                std::min(line.find_first_not_of(" \t", at + key.size()), line.size());
            std::uint64_t value = 0;
            const auto read =
                std::from_chars(line.data() + start, line.data() + line.size(), value);
            // No length that can be believed: its body is then stray text.
            length = read.ec == std::errc{} && value <= 2 * max_file_size ? value : 0;
        }
    }
    std::string body;
    std::array<char, 1U << 16U> block{};
    while (body.size() < *length) {
        const auto wanted = std::min<std::uint64_t>(block.size(), *length - body.size());
        if (!in.read(block.data(), static_cast<std::streamsize>(wanted))) {
            return std::nullopt;
        }
        body.append(block.data(), wanted);
    }
    return body;
}

Json parse_message(const std::string& body) {
    Json value = parse_shallow(body);
    return value.is_discarded() ? parse_shallow(without_lone_surrogates(valid_utf8(body))) : value;
}

void Outbox::answer(const Json& id, Json result) {
    send({{"id", id}, {"result", std::move(result)}});
}

void Outbox::refuse(const Json& id, ErrorCode code, const std::string& message) {
    send({{"id", id}, {"error", {{"code", static_cast<int>(code)}, {"message", message}}}});
}

void Outbox::notify(const std::string& method, Json params) {
    send({{"method", method}, {"params", std::move(params)}});
}

void Outbox::ask(std::uint64_t id, const std::string& method, Json params) {
    send({{"id", id}, {"method", method}, {"params", std::move(params)}});
}

void Outbox::send(Json message) {
    message["jsonrpc"] = "2.0";
    const std::string body = message.dump(-1, ' ', false, Json::error_handler_t::replace);
    const std::lock_guard lock(mutex_);
    out_ << "Content-Length: " << body.size() << "\r\n\r\n" << body << std::flush;
}

} // namespace treeweigh::lsp
