// Source texts, and places in them.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "source/decode.hpp"
#include "source/span.hpp"

namespace treeweigh {

/// Which of the paper's symbols a text uses in place of ASCII.
struct Notation {
    bool lambda = false;
    bool turnstile = false;
    bool arrow = false;
    bool star = false;

    Notation operator|(Notation other) const {
        return {lambda || other.lambda, turnstile || other.turnstile, arrow || other.arrow,
                star || other.star};
    }

    static constexpr Notation ascii() { return {}; }
    static constexpr Notation paper() { return {true, true, true, true}; }
};

class Source {
public:
    /// Decodes `bytes`. The name is what messages call the text.
    Source(std::string_view name, std::string bytes);

    [[nodiscard]] const std::string& name() const { return name_; }
    [[nodiscard]] const std::string& text() const { return decoded_ ? decoded_->text : bytes_; }

    /// The file as it was saved.
    [[nodiscard]] const std::string& bytes() const { return bytes_; }

    /// Where an offset of the text lies among those bytes.
    [[nodiscard]] std::size_t byte_offset(std::uint32_t offset) const {
        return decoded_ ? undecoded_offset(bytes_, *decoded_, offset) : offset;
    }

    /// The first offset of the text that lies at or after this byte.
    [[nodiscard]] std::uint32_t text_offset(std::size_t byte) const;

    /// UTF-8 text in the encoding of those bytes.
    [[nodiscard]] std::string encoded(std::string_view text) const {
        return decoded_ ? encode(text, decoded_->encoding) : std::string(text);
    }

    /// Both count from 1. A column counts characters, each with its accents.
    [[nodiscard]] std::uint32_t line(std::uint32_t offset) const;
    [[nodiscard]] std::uint32_t column(std::uint32_t offset) const;

    [[nodiscard]] std::uint32_t line_start(std::uint32_t offset) const;
    [[nodiscard]] std::uint32_t line_end(std::uint32_t offset) const;

private:
    std::string name_;
    std::string bytes_;
    std::optional<Decoded> decoded_; ///< nothing if the bytes are the text already
    std::vector<std::uint32_t> line_starts_;

    // The last column asked for, so that many errors on one long line take linear time.
    mutable std::uint32_t known_offset_ = 0;
    mutable std::uint32_t known_column_ = 1;
};

} // namespace treeweigh
