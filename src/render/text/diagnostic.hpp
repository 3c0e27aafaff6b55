// A problem put into words, with its place resolved, so that it outlives its corpus.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "problems/problem.hpp"
#include "syntax/corpus.hpp"

namespace treeweigh {

struct Place {
    std::string file;
    std::uint32_t line = 0;
    std::uint32_t column = 0;

    // The source line, or the part of it near the place.
    std::string before;
    std::string token;
    std::string after;
};

struct Diagnostic {
    std::string_view code;
    Severity severity{};
    Verdict verdict{};
    std::string message;
    std::vector<std::string> hints;
    std::optional<Place> place;
};

/// `corpus` may be null for a problem with no place, term or type.
Diagnostic word(const Problem& problem, Corpus* corpus);

std::string_view severity_name(Severity severity);

/// With the source line and a caret.
std::string terminal_text(const Diagnostic& diagnostic, bool colour);

/// Valid UTF-8 with no control character, so that it cannot steer a terminal.
std::string harmless(std::string_view text);

/// In full, unless it has more than `max_digits`.
std::string count_text(const Count& count, std::size_t max_digits = 1000);

enum class Ink : std::uint8_t { bold, red, green, yellow, cyan };
std::string paint(std::string_view text, Ink ink, bool colour);

} // namespace treeweigh
