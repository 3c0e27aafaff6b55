#include "render/text/diagnostic.hpp"

#include "findings/results.hpp"
#include "source/characters.hpp"
#include "source/decode.hpp"
#include "syntax/symbolic.hpp"

#include <fmt/args.h>
#include <fmt/format.h>

#include <array>

namespace treeweigh {
namespace {

constexpr std::size_t context_bytes = 100;
constexpr std::size_t most_hints = 5; ///< past which a chain of macros is cut short
constexpr std::size_t longest_operand = 1200;

std::string cut_short(std::string_view text, std::size_t max_bytes) {
    if (text.size() <= max_bytes) {
        return std::string(text);
    }
    while (max_bytes > 0 && is_continuation(text[max_bytes])) {
        --max_bytes;
    }
    return std::string(text.substr(0, max_bytes)) + "…(cut)";
}

Place place_of(const Source& source, Span where) {
    const std::uint32_t offset = where.offset;
    const std::string_view text = source.text();
    std::size_t start = source.line_start(offset);
    const bool clipped = offset - start > context_bytes;
    if (clipped) {
        for (start = offset - context_bytes; is_continuation(text[start]);) {
            ++start;
        }
    }
    const std::string_view rest = text.substr(offset, source.line_end(offset) - offset);
    const std::size_t length = std::min<std::size_t>(rest.size(), where.end - offset);
    return {source.name(),
            source.line(offset),
            source.column(offset),
            (clipped ? "…" : "") + harmless(text.substr(start, offset - start)),
            harmless(cut_short(rest.substr(0, length), context_bytes)),
            harmless(cut_short(rest.substr(length), context_bytes))};
}

class Words {
public:
    Words(Corpus* corpus, std::optional<Span> where) : corpus_(corpus), where_(where) {}

    std::string operator()(const std::string& prose) const {
        return cut_short(prose, longest_operand);
    }
    std::string operator()(const Quote& quote) const { return "`" + (*this)(quote.text) + "`"; }
    std::string operator()(const Count& count) const { return count_text(count); }
    std::string operator()(const Weight& weight) const { return (*this)(weight.text()); }
    std::string operator()(const induction::Bounds& weight) const {
        return (*this)(corpus_->symbolic().text(weight));
    }
    std::string operator()(Rule rule) const { return std::string(rule_name(rule)); }

    std::string operator()(Span other) const {
        const Source& source = corpus_->file(other.file).source;
        const bool here = where_ && where_->file == other.file;
        return fmt::format("line {}, column {}{}", source.line(other.offset),
                           source.column(other.offset), here ? "" : " of " + source.name());
    }

    std::string operator()(const Printable& value) const {
        const Notation notation =
            where_ ? corpus_->file(where_->file).syntax.notation : Notation::ascii();
        return (*this)(Quote{print(corpus_->spelling, value, notation, message_pieces)});
    }

    [[nodiscard]] std::string sentence(std::string_view text,
                                       const std::vector<Operand>& operands) const {
        fmt::dynamic_format_arg_store<fmt::format_context> arguments;
        for (const Operand& operand : operands) {
            arguments.push_back(std::visit(*this, operand));
        }
        return harmless(fmt::vformat(text, arguments));
    }

private:
    Corpus* corpus_;
    std::optional<Span> where_;
};

} // namespace

std::string harmless(std::string_view text) {
    std::string safe;
    while (!text.empty()) {
        const auto [code, length] = first_character(text);
        if (code == U'\t' || code == U'\n') {
            safe += ' ';
        } else {
            const bool control = code < 0x20 || (code >= 0x7F && code < 0xA0) || code == 0xFFFD;
            safe += control ? undecodable : text.substr(0, length);
        }
        text.remove_prefix(length);
    }
    return safe;
}

std::string count_text(const Count& count, std::size_t max_digits) {
    const std::string digits = count.decimal();
    return digits.size() <= max_digits
               ? digits
               : fmt::format("{}…(cut, {} digits)", digits.substr(0, 20), digits.size());
}

std::string paint(std::string_view text, Ink ink, bool colour) {
    constexpr std::array<std::string_view, 5> codes{"1", "1;31", "1;32", "1;33", "1;36"};
    return colour ? fmt::format("\x1b[{}m{}\x1b[0m", codes.at(raw(ink)), text) : std::string(text);
}

Diagnostic word(const Problem& problem, Corpus* corpus) {
    const Words words(corpus, problem.where);
    const Fault& fault = *problem.fault;
    Diagnostic diagnostic{fault.code, fault.severity, fault.verdict,
                          words.sentence(fault.sentence, problem.operands)};
    if (problem.instance) {
        diagnostic.message += words.sentence(" (in {0})", {Printable(*problem.instance)});
    }
    for (const auto& hint : problem.hints) {
        diagnostic.hints.push_back(words.sentence(hint.hint->sentence, hint.operands));
    }
    if (problem.where) {
        diagnostic.place = place_of(corpus->file(problem.where->file).source, *problem.where);
        for (Expansion via = problem.where->via;
             via != Expansion::none && diagnostic.hints.size() < most_hints;
             via = corpus->expansion(via).outer) {
            const MacroUse& use = corpus->expansion(via);
            diagnostic.hints.push_back(words.sentence(
                "this comes from {0}, which is defined at {1}", {Quote{use.name}, use.definition}));
        }
    }
    return diagnostic;
}

std::string_view severity_name(Severity severity) {
    constexpr std::array names{"error", "warning", "note"};
    return names.at(raw(severity));
}

std::string terminal_text(const Diagnostic& diagnostic, bool colour) {
    constexpr std::array inks{Ink::red, Ink::yellow, Ink::cyan};
    const Ink ink = inks.at(raw(diagnostic.severity));
    const auto& place = diagnostic.place;
    const std::string origin =
        place ? fmt::format("{}:{}:{}:", harmless(place->file), place->line, place->column)
              : "treeweigh:";
    std::string text =
        fmt::format("{} {} {} [{}]\n", paint(origin, Ink::bold, colour),
                    paint(std::string(severity_name(diagnostic.severity)) + ":", ink, colour),
                    diagnostic.message, diagnostic.code);
    const std::string number = place ? std::to_string(place->line) : "";
    const std::string margin(number.size() + 2, ' ');
    if (place) {
        const std::size_t width = std::max<std::size_t>(1, display_width(place->token));
        text += fmt::format(" {} | {}{}{}\n{}| {}{}\n", number, place->before, place->token,
                            place->after, margin, std::string(display_width(place->before), ' '),
                            paint("^" + std::string(width - 1, '~'), ink, colour));
    }
    for (const std::string& hint : diagnostic.hints) {
        text += fmt::format("{}{} {}\n", margin, paint("=", Ink::cyan, colour), hint);
    }
    return text;
}

} // namespace treeweigh
