#include "render/latex/names.hpp"

#include "source/decode.hpp"
#include "source/unicode.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <optional>

namespace treeweigh::latex {
namespace {

constexpr double widest_name = 115;
constexpr std::size_t longest_suffix = 6;
constexpr std::size_t most_accents = 2;

/// A character, and the command that sets it.
struct Known {
    char32_t code;
    std::string_view command;
};

// λ is the binder, and the letters that look like Latin ones have no command.
constexpr auto greek = std::to_array<Known>(
    {{U'α', "alpha"},   {U'β', "beta"},   {U'γ', "gamma"}, {U'δ', "delta"},    {U'ε', "varepsilon"},
     {U'ϵ', "epsilon"}, {U'ζ', "zeta"},   {U'η', "eta"},   {U'θ', "theta"},    {U'ϑ', "vartheta"},
     {U'ι', "iota"},    {U'κ', "kappa"},  {U'μ', "mu"},    {U'ν', "nu"},       {U'ξ', "xi"},
     {U'π', "pi"},      {U'ρ', "rho"},    {U'σ', "sigma"}, {U'ς', "varsigma"}, {U'τ', "tau"},
     {U'υ', "upsilon"}, {U'φ', "varphi"}, {U'ϕ', "phi"},   {U'χ', "chi"},      {U'ψ', "psi"},
     {U'ω', "omega"},   {U'Γ', "Gamma"},  {U'Δ', "Delta"}, {U'Θ', "Theta"},    {U'Λ', "Lambda"},
     {U'Ξ', "Xi"},      {U'Π', "Pi"},     {U'Σ', "Sigma"}, {U'Υ', "Upsilon"},  {U'Φ', "Phi"},
     {U'Ψ', "Psi"},     {U'Ω', "Omega"}});

constexpr auto accents = std::to_array<Known>({{0x300, "grave"},
                                               {0x301, "acute"},
                                               {0x302, "hat"},
                                               {0x303, "tilde"},
                                               {0x304, "bar"},
                                               {0x306, "breve"},
                                               {0x307, "dot"},
                                               {0x308, "ddot"},
                                               {0x30A, "mathring"},
                                               {0x30C, "check"}});

/// Letters that LaTeX has only in text.
constexpr auto text_letters = std::to_array<Known>({{U'ß', "ss"},
                                                    {U'æ', "ae"},
                                                    {U'Æ', "AE"},
                                                    {U'œ', "oe"},
                                                    {U'Œ', "OE"},
                                                    {U'ø', "o"},
                                                    {U'Ø', "O"},
                                                    {U'ł', "l"},
                                                    {U'Ł', "L"},
                                                    {U'ç', "c{c}"},
                                                    {U'Ç', "c{C}"}});

std::optional<std::string> command_for(std::span<const Known> table, char32_t code) {
    const auto found = std::find_if(table.begin(), table.end(),
                                    [&](const Known& known) { return known.code == code; });
    return found == table.end() ? std::nullopt : std::optional(fmt::format("\\{}", found->command));
}

bool is_digit_code(char32_t code) { return code >= '0' && code <= '9'; }

std::u32string decomposed(char32_t code, unicode::Form form) {
    const std::string text = unicode::normalized(in_utf8(code), form);
    std::u32string parts;
    for (std::string_view rest = text; !rest.empty();) {
        const Character part = first_character(rest);
        parts += part.code;
        rest.remove_prefix(part.length);
    }
    return parts;
}

/// The character that this one is a subscript form of.
std::optional<char32_t> lowered(char32_t code) {
    const bool subscript =
        (code >= U'₀' && code <= U'ₜ') || (code >= U'ᵢ' && code <= U'ᵪ') || code == U'ⱼ';
    return subscript ? std::optional(decomposed(code, unicode::Form::nfkc).at(0)) : std::nullopt;
}

std::optional<Tex> bare_letter(char32_t code) {
    const auto among = [&](std::u32string_view set) {
        return set.find(code) != std::u32string_view::npos;
    };
    const std::string ascii(1, static_cast<char>(code));
    if (is_digit_code(code)) {
        return Tex{ascii, digit_width};
    }
    if (code >= 'a' && code <= 'z') {
        return among(U"mw") ? Tex{ascii, 7.5} : Tex{ascii, among(U"ilt") ? 3.3 : 4.9};
    }
    if (code >= 'A' && code <= 'Z') {
        return among(U"MW") ? Tex{ascii, 9.2} : Tex{ascii, among(U"I") ? 4.4 : 7.3};
    }
    if (const auto command = command_for(greek, code)) {
        return Tex{*command, code < U'α' ? 7.1 : 5.7};
    }
    return std::nullopt;
}

std::optional<Tex> accented_letter(char32_t code) {
    const std::u32string parts = decomposed(code, unicode::Form::nfd);
    auto letter = bare_letter(parts[0]);
    if (!letter || parts.size() > 1 + most_accents) {
        return std::nullopt;
    }
    if (parts.size() > 1 && (parts[0] == 'i' || parts[0] == 'j')) {
        letter->text = "\\" + letter->text + "math";
    }
    for (const char32_t mark : parts.substr(1)) {
        const auto accent = command_for(accents, mark);
        if (!accent) {
            return std::nullopt;
        }
        letter = Tex{*accent + "{" + letter->text + "}", std::max(letter->width, digit_width)};
    }
    return letter;
}

Tex character(char32_t code, Face face) {
    if (const auto letter = accented_letter(code)) {
        return *letter;
    }
    if (const auto command = command_for(text_letters, code)) {
        return {fmt::format("\\text{}{{{}}}", face == Face::italic ? "it" : "rm", *command), 9};
    }
    if (code == '_' || code == '\'') {
        return {code == '_' ? "\\_" : "{}'", 3.5};
    }
    const std::string hex = fmt::format("{:04X}", static_cast<std::uint32_t>(code));
    return {"\\twchar{" + hex + "}", 13 + 3.8 * static_cast<double>(hex.size())};
}

Tex characters(std::u32string_view codes, Face face, double room) {
    Tex set;
    for (const char32_t code : codes) {
        const auto low = lowered(code);
        const auto accent = command_for(accents, code);
        Tex next = low ? Tex{"{}"} + subscript(character(*low, face)) : character(code, face);
        if (accent && codes.size() == 2 && bare_letter(codes[0])) { // as in x̄, which has no code
            return {*accent + "{" + set.text + "}", set.width + 1};
        }
        if (set.width + next.width > room) {
            return set + Tex{"{\\ldots}", 10};
        }
        set += next;
    }
    return set;
}

/// Removes the digits or subscripts at the end, with a `_` before them, and gives them.
std::u32string take_index(std::u32string& codes) {
    std::u32string index;
    while (codes.size() > 1 && index.size() < longest_suffix &&
           (is_digit_code(codes.back()) || lowered(codes.back()))) {
        index.insert(index.begin(), lowered(codes.back()).value_or(codes.back()));
        codes.pop_back();
    }
    if (!index.empty() && codes.size() > 1 && codes.back() == '_') {
        codes.pop_back();
    }
    return index;
}

Tex stem(std::u32string_view codes, Face face, double room) {
    for (const Known& letter : greek) {
        if (codes == std::u32string(letter.command.begin(), letter.command.end())) {
            return character(letter.code, face);
        }
    }
    if (std::count_if(codes.begin(), codes.end(),
                      [](char32_t code) { return !is_combining(code); }) == 1) {
        return characters(codes, Face::italic, room);
    }
    const Tex word = characters(codes, face, room);
    return {(face == Face::italic ? "\\mathit{" : "\\mathrm{") + word.text + "}", word.width + 1};
}

} // namespace

Tex set_name(std::string_view name, Face face) {
    std::u32string codes;
    while (!name.empty()) {
        const Character next = first_character(name);
        codes += next.code;
        name.remove_prefix(next.length);
    }
    Tex primes;
    while (codes.size() > 1 && codes.back() == '\'' && primes.text.size() < longest_suffix) {
        primes += {"'", 2.8};
        codes.pop_back();
    }
    const std::u32string index = take_index(codes);
    const Tex lower = index.empty() ? Tex{} : subscript(characters(index, face, widest_name / 2));
    Tex set = stem(codes, face, widest_name - lower.width - primes.width);
    if (set.text.starts_with("{}")) {
        set.text = "{" + set.text + "}"; // it is a script itself
    }
    return set + lower + primes;
}

} // namespace treeweigh::latex
