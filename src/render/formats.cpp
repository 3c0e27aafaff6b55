#include "render/formats.hpp"

#include "problems/command.hpp"
#include "render/coq/certificate.hpp"
#include "render/latex/document.hpp"
#include "render/text/induction.hpp"

#include <algorithm>
#include <array>

namespace treeweigh {
namespace {

std::optional<latex::Style> latex_style(Format format) {
    switch (format) {
    case Format::ebproof: return latex::Style::ebproof;
    case Format::bussproofs: return latex::Style::bussproofs;
    case Format::proof: return latex::Style::proof;
    default: return std::nullopt;
    }
}

Problem misuse(const char* message) { return {fault::usage, {}, {message}}; }

std::optional<Problem> needs_latex(const FormatOptions& options) {
    if (options.width && !latex_style(options.format)) {
        return misuse("--width is for LaTeX; add --to ebproof, bussproofs or proof");
    }
    if (options.number_stars && !latex_style(options.format)) {
        return misuse("--number-stars is for LaTeX; add --to ebproof, bussproofs or proof");
    }
    return std::nullopt;
}

Rendered in_latex(const FormatOptions& options,
                  const std::function<std::string(latex::Request)>& write) {
    try {
        return write({latex_style(options.format).value(), options.standalone,
                      options.width.value_or(latex::full_width)});
    } catch (const latex::TooLarge& limit) {
        return Problem(fault::limit_output, {}, {std::string(limit.what())});
    }
}

template <class AnySubject>
Rendered in_coq(const AnySubject& subject, const FormatOptions& options) {
    try {
        return coq::certificate(subject, options.standalone);
    } catch (const coq::Refused& refused) {
        return Problem(fault::usage, {}, {std::string("no Coq certificate: ") + refused.what()});
    }
}

} // namespace

std::optional<Format> format_named(std::string_view name) {
    constexpr std::array names{"text", "ebproof", "bussproofs", "proof", "html", "coq"};
    const auto found = std::find(names.begin(), names.end(), name);
    return found != names.end() ? std::optional(static_cast<Format>(found - names.begin()))
                                : std::nullopt;
}

Rendered render(const Subject& subject, const FormatOptions& options, TextOptions text,
                const PageOptions& page, latex::Lemmas lemmas) {
    if (auto problem = needs_latex(options)) {
        return *problem;
    }
    if (options.format == Format::html) {
        return html_page(subject, record(subject, options.pointer_size), page);
    }
    if (options.format == Format::coq) {
        return in_coq(subject, options);
    }
    if (options.format == Format::text) {
        auto file = deriv_text(subject, text);
        return file ? Rendered(std::move(*file))
                    : Problem(fault::limit_output, {}, {"256 MiB for a file"});
    }
    if (options.number_stars && subject.is_flat()) {
        return misuse("--number-stars follows the run on tree types, and this derivation is flat");
    }
    if (options.number_stars && !subject.kernel.is_runnable(subject.root)) {
        return misuse("--number-stars follows a run, and only a closed `|- t : *` has one; "
                      "pick such a derivation with -d");
    }
    return in_latex(options, [&](latex::Request request) {
        request.lemmas = std::move(lemmas);
        if (options.number_stars) {
            latex::require_room_for_visits(subject);
            request.visits = number_stars(subject.kernel, subject.root, latex::most_judgments);
        }
        return latex::document(subject, request);
    });
}

Rendered render(const ProofSubject& subject, const FormatOptions& options, Notation notation) {
    if (options.format == Format::html || options.number_stars) {
        return misuse("--to html and --number-stars follow one derivation, and not a proof "
                      "for every n; name an instance, as in -d 'name<3>'");
    }
    if (auto problem = needs_latex(options)) {
        return *problem;
    }
    if (options.format == Format::coq) {
        return in_coq(subject, options);
    }
    if (options.format == Format::text) {
        return proof_text(subject, notation);
    }
    return in_latex(
        options, [&](const latex::Request& request) { return latex::document(subject, request); });
}

} // namespace treeweigh
