#include "lsp/places.hpp"

#include "source/characters.hpp"
#include "source/line_diff.hpp"
#include "source/suggest.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <filesystem>

namespace treeweigh::lsp {
namespace {

std::size_t utf16_units(char32_t code) { return code > 0xFFFF ? 2 : 1; }

std::size_t coordinate(const Json& position, const char* name) {
    const Json& value = position.at(name);
    if (!value.is_number_unsigned()) {
        throw Refused(ErrorCode::invalid_params,
                      std::string("`") + name + "` must be a whole number");
    }
    return value.get<std::size_t>();
}

/// Whether an edit may start or end here: not inside a character, nor inside CR LF.
bool is_boundary(std::string_view text, std::size_t at) {
    return at == 0 || at >= text.size() ||
           (!is_continuation(text[at]) && text.substr(at - 1, 2) != "\r\n");
}

} // namespace

std::optional<std::string> path_of_uri(std::string_view uri) {
    if (lower_case(uri.substr(0, 5)) != "file:") {
        return std::nullopt;
    }
    uri.remove_prefix(5);
    if (uri.starts_with("//")) {
        const std::string_view host = uri.substr(2, uri.find('/', 2) - 2);
        if (!host.empty() && lower_case(host) != "localhost") {
            return std::nullopt;
        }
        uri.remove_prefix(2 + host.size());
    }
    std::string path;
    while (!uri.empty()) {
        unsigned byte = 0;
        const bool is_escape =
            uri.size() >= 3 && uri[0] == '%' &&
            std::from_chars(uri.data() + 1, uri.data() + 3, byte, 16).ptr == uri.data() + 3;
        path += is_escape ? static_cast<char>(byte) : uri[0];
        uri.remove_prefix(is_escape ? 3 : 1);
    }
    return path.starts_with('/') ? std::optional(path) : std::nullopt;
}

std::string uri_of_path(const std::string& path) {
    std::error_code ignored;
    std::string uri = "file://";
    for (const char byte : std::filesystem::absolute(path, ignored).lexically_normal().string()) {
        const bool is_plain =
            is_letter(byte) || (byte >= '-' && byte <= '9') || byte == '_' || byte == '~';
        uri += is_plain ? std::string(1, byte)
                        : fmt::format("%{:02X}", static_cast<unsigned char>(byte));
    }
    return uri;
}

Lines::Lines(std::string_view text) : text_(text), starts_{0} {
    const bool has_returns = text.find('\r') != std::string_view::npos;
    const auto next = [&](std::size_t from) {
        return has_returns ? text.find_first_of("\r\n", from) : text.find('\n', from);
    };
    for (std::size_t at = next(0); at != std::string_view::npos; at = next(at + 1)) {
        if (text.substr(at, 2) != "\r\n") {
            starts_.push_back(at + 1);
        }
    }
}

std::size_t Lines::offset(const Json& position) const {
    const std::size_t line = coordinate(position, "line");
    const std::size_t wanted = coordinate(position, "character");
    std::size_t at = line < starts_.size() ? starts_[line] : text_.size();
    for (std::size_t column = 0; at < text_.size() && text_[at] != '\n' && text_[at] != '\r';) {
        const Character next = first_character(text_.substr(at));
        column += utf16_units(next.code);
        if (column > wanted) {
            break;
        }
        at += next.length;
    }
    return at;
}

Json Lines::position(std::size_t offset) const {
    offset = std::min(offset, text_.size());
    const auto start = std::upper_bound(starts_.begin(), starts_.end(), offset) - 1;
    if (known_offset_ <= *start || known_offset_ > offset) {
        known_offset_ = *start;
        known_column_ = 0;
    }
    while (known_offset_ < offset) {
        const Character next = first_character(text_.substr(known_offset_));
        known_column_ += utf16_units(next.code);
        known_offset_ += next.length;
    }
    return {{"line", start - starts_.begin()}, {"character", known_column_}};
}

Json Lines::range(std::size_t offset, std::size_t end) const {
    Json start = position(offset);
    return {{"start", std::move(start)}, {"end", position(std::max(offset, end))}};
}

Places::Places(const Source& source, bool is_on_disk)
    : source_(source), is_utf8_(source.encoded("\n") == "\n"),
      dropped_(is_utf8_ && is_on_disk ? source.byte_offset(0) : 0),
      lines_(std::string_view(is_utf8_ ? source.bytes() : source.text()).substr(dropped_)) {}

std::size_t Places::shown(std::uint32_t offset) const {
    return is_utf8_ ? source_.byte_offset(offset) - dropped_ : offset;
}

std::uint32_t Places::offset(const Json& position) const {
    const std::size_t wanted = lines_.offset(position);
    std::uint32_t low = 0;
    for (auto high = static_cast<std::uint32_t>(source_.text().size()); low < high;) {
        const std::uint32_t middle = low + (high - low) / 2;
        if (shown(middle) < wanted) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

Json text_edits(std::string_view before, std::string_view after) {
    const auto old_lines = split_lines(before);
    const auto new_lines = split_lines(after);
    const auto part = [](std::string_view text, const auto& lines, std::size_t first,
                         std::size_t count) {
        const auto start = [&](std::size_t line) {
            return line < lines.size() ? lines[line].data() : text.data() + text.size();
        };
        return std::string_view(start(first), start(first + count));
    };
    const Lines places(before);
    Json edits = Json::array();
    for (const Change& change : line_diff(old_lines, new_lines)) {
        const std::string_view gone = part(before, old_lines, change.old_line, change.removed);
        const std::string_view come = part(after, new_lines, change.new_line, change.added);
        auto head = static_cast<std::size_t>(
            std::mismatch(gone.begin(), gone.end(), come.begin(), come.end()).first - gone.begin());
        while (!is_boundary(gone, head) || !is_boundary(come, head)) {
            --head;
        }
        auto tail = static_cast<std::size_t>(
            std::mismatch(gone.rbegin(), gone.rend(), come.rbegin(), come.rend()).first -
            gone.rbegin());
        tail = std::min(tail, std::min(gone.size(), come.size()) - head);
        while (!is_boundary(gone, gone.size() - tail) || !is_boundary(come, come.size() - tail)) {
            --tail;
        }
        const auto offset = static_cast<std::size_t>(gone.data() - before.data());
        edits.push_back({{"range", places.range(offset + head, offset + gone.size() - tail)},
                         {"newText", come.substr(head, come.size() - head - tail)}});
    }
    return edits;
}

} // namespace treeweigh::lsp
