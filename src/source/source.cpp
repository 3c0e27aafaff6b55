#include "source/source.hpp"

#include <algorithm>

namespace treeweigh {

Source::Source(std::string_view name, std::string bytes)
    : name_(valid_utf8(name)), bytes_(std::move(bytes)), decoded_(decode(bytes_)), line_starts_{0} {
    for (auto at = text().find('\n'); at != std::string::npos; at = text().find('\n', at + 1)) {
        line_starts_.push_back(static_cast<std::uint32_t>(at + 1));
    }
}

std::uint32_t Source::text_offset(std::size_t byte) const {
    std::uint32_t low = 0;
    for (auto high = static_cast<std::uint32_t>(text().size()); low < high;) {
        const std::uint32_t middle = low + (high - low) / 2;
        if (byte_offset(middle) < byte) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

std::uint32_t Source::line(std::uint32_t offset) const {
    const auto after = std::upper_bound(line_starts_.begin(), line_starts_.end(), offset);
    return static_cast<std::uint32_t>(after - line_starts_.begin());
}

std::uint32_t Source::line_start(std::uint32_t offset) const {
    return line_starts_[line(offset) - 1];
}

std::uint32_t Source::line_end(std::uint32_t offset) const {
    const std::uint32_t number = line(offset);
    return number < line_starts_.size() ? line_starts_[number] - 1
                                        : static_cast<std::uint32_t>(text().size());
}

std::uint32_t Source::column(std::uint32_t offset) const {
    const std::uint32_t start = line_start(offset);
    if (known_offset_ < start || known_offset_ > offset) {
        known_offset_ = start;
        known_column_ = 1;
    }
    while (known_offset_ < offset) {
        const Character character = first_character(std::string_view(text()).substr(known_offset_));
        known_column_ += is_combining(character.code) ? 0U : 1U;
        known_offset_ += static_cast<std::uint32_t>(character.length);
    }
    return known_column_;
}

} // namespace treeweigh
