// Pieces of LaTeX mathematics, with the room that they take on the page.
#pragma once

#include "source/characters.hpp"

#include <cstddef>
#include <cstdint>
#include <exception>
#include <span>
#include <string>
#include <vector>

namespace treeweigh::latex {

/// Widths are estimates in points, for Computer Modern at 8 pt, and err on the wide side.
struct Tex {
    std::string text;
    double width = 0;

    Tex& operator+=(const Tex& more) {
        // A letter would lengthen the name of a command before it.
        std::size_t word = text.size();
        while (word > 0 && is_letter(text[word - 1])) {
            --word;
        }
        if (word > 0 && word < text.size() && text[word - 1] == '\\' && !more.text.empty() &&
            is_letter(more.text.front())) {
            text += ' ';
        }
        text += more.text;
        width += more.width;
        return *this;
    }

    friend Tex operator+(Tex left, const Tex& right) {
        left += right;
        return left;
    }
};

/// A line may break between any two of its pieces.
using BreakableTex = std::vector<Tex>;

inline Tex joined(std::span<const Tex> pieces) {
    Tex whole;
    for (const Tex& piece : pieces) {
        whole += piece;
    }
    return whole;
}

/// Of an A4 page with narrow margins.
inline constexpr double full_width = 512;

inline constexpr double digit_width = 4.3;
inline constexpr double script_scale = 0.87;

inline Tex number(std::uint64_t value) {
    const std::string digits = std::to_string(value);
    return {digits, digit_width * static_cast<double>(digits.size())};
}

inline Tex subscript(const Tex& script) {
    return {"_{" + script.text + "}", script.width * script_scale + 0.5};
}

// Past these, TeX would take minutes to set hundreds of pages.
inline constexpr std::size_t most_judgments = 10'000;
inline constexpr std::size_t most_numbered_states = 2'000;
inline constexpr std::size_t most_bytes = std::size_t{4} << 20U;

/// Thrown when the output would pass one of the limits above. `what` names it.
class TooLarge : public std::exception {
public:
    static TooLarge judgments() { return TooLarge("10,000 judgments in LaTeX"); }
    static TooLarge states() { return TooLarge("2,000 states for --number-stars"); }
    static TooLarge bytes() { return TooLarge("4 MiB of LaTeX"); }

    [[nodiscard]] const char* what() const noexcept override { return phrase_; }

private:
    explicit TooLarge(const char* phrase) : phrase_(phrase) {}

    const char* phrase_;
};

} // namespace treeweigh::latex
