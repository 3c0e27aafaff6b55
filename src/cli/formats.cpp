#include "cli/formats.hpp"

#include "render/text/induction.hpp"

#include <cstdlib>
#include <map>
#include <stdexcept>

namespace treeweigh {

namespace {

/// Of a length such as `8.5cm`.
double in_points(const std::string& length) {
    constexpr double narrowest = 170;
    constexpr double widest = 2850;
    const std::map<std::string, double> units{
        {"", 1}, {"pt", 1}, {"mm", 2.84528}, {"cm", 28.4528}, {"in", 72.27}};
    const std::size_t digits = std::min(length.find_first_not_of("0123456789."), length.size());
    const std::string number = length.substr(0, digits);
    char* end = nullptr;
    const double value = std::strtod(number.c_str(), &end);
    const auto unit = units.find(length.substr(digits));
    if (unit == units.end() || *end != '\0' || value * unit->second < narrowest ||
        value * unit->second > widest) {
        throw std::invalid_argument(
            "--width needs a length from 6cm to 100cm, such as 8.5cm, 85mm, 3.3in or 240pt");
    }
    return value * unit->second;
}

} // namespace

void Formats::declare(Flags& flags, Context& context) {
    flags.option("--to", "FORMAT", "text (the default), ebproof, bussproofs, proof or html",
                 [this](const std::string& name) {
                     const std::map<std::string, latex::Style> styles{
                         {"ebproof", latex::Style::ebproof},
                         {"bussproofs", latex::Style::bussproofs},
                         {"proof", latex::Style::proof}};
                     html_ = name == "html";
                     if (styles.contains(name)) {
                         style_ = styles.at(name);
                     } else if (!html_ && name != "text") {
                         throw std::invalid_argument(
                             "--to needs text, ebproof, bussproofs, proof or html");
                     }
                 });
    flags.text("-o,--output", context.output, "FILE", "Write to this file");
    flags.flag("--standalone", standalone_, "LaTeX: a whole document, not a fragment");
    flags.option("--width", "LENGTH", "LaTeX: the width of the line, such as 8.5cm (default: 18cm)",
                 [this](const std::string& length) { width_ = in_points(length); });
    flags.flag("--number-stars", number_stars_,
               "LaTeX: mark each ⋆ with the step and direction that visit it");
}

std::optional<std::string> Formats::misuse() const {
    if (width_ && !style_) {
        return "--width is for LaTeX; add --to ebproof, bussproofs or proof";
    }
    if (number_stars_ && !style_) {
        return "--number-stars is for LaTeX; add --to ebproof, bussproofs or proof";
    }
    return std::nullopt;
}

std::optional<std::string> Formats::misuse(const Subject& subject) const {
    if (!number_stars_ || !style_) {
        return misuse();
    }
    if (subject.flatten) {
        return "--number-stars follows the run on tree types; leave out --flatten";
    }
    if (!subject.kernel.is_runnable(subject.root)) {
        return "--number-stars follows a run, and only a closed `|- t : *` has one; "
               "pick such a derivation with -d";
    }
    return std::nullopt;
}

latex::Request Formats::latex_request(latex::Lemmas lemmas) const {
    return {style_.value(), standalone_, width_.value_or(latex::full_width), std::move(lemmas)};
}

void Formats::deliver(Context& context, const ProofSubject& subject, Notation notation) const {
    if (html_ || number_stars_) {
        context.usage_error("--to html and --number-stars follow one derivation, and not a proof "
                            "for every n; name an instance, as in -d 'name<3>'");
    } else if (const auto message = misuse()) {
        context.usage_error(*message);
    } else {
        context.deliver(style_ ? latex::document(subject, latex_request({}))
                               : proof_text(subject, notation));
    }
}

void Formats::deliver(Context& context, const Subject& subject, TextOptions text,
                      const PageOptions& page, latex::Lemmas lemmas) const {
    if (const auto message = misuse(subject)) {
        context.usage_error(*message);
        return;
    }
    context.deliver([&]() -> std::optional<std::string> {
        const Activity writing(context.host, "writing");
        if (!style_) {
            return html_ ? html_page(subject, record(subject, context.budgets.pointer_size), page)
                         : deriv_text(subject, text);
        }
        latex::Request request = latex_request(std::move(lemmas));
        if (number_stars_) {
            latex::require_room_for_visits(subject);
            request.visits = number_stars(subject.kernel, subject.root, latex::most_judgments);
        }
        return latex::document(subject, request);
    }());
}

} // namespace treeweigh
