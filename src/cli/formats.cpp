#include "cli/formats.hpp"

#include "render/found_proof.hpp"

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

void hand_over(Context& context, const Rendered& rendered) {
    if (const auto* problem = std::get_if<Problem>(&rendered)) {
        context.report(*problem);
    } else {
        context.deliver(std::get<std::string>(rendered));
    }
}

} // namespace

void Formats::declare(Flags& flags, Context& context) {
    flags.option("--to", "FORMAT", "text (the default), ebproof, bussproofs, proof, html or coq",
                 [this](const std::string& name) {
                     const auto format = format_named(name);
                     if (!format) {
                         throw std::invalid_argument(
                             "--to needs text, ebproof, bussproofs, proof, html or coq");
                     }
                     options_.format = *format;
                 });
    flags.text("-o,--output", context.output, "FILE", "Write to this file");
    flags.flag("--standalone", options_.standalone,
               "LaTeX: a whole document, not a fragment. Coq: with the library");
    flags.option("--width", "LENGTH", "LaTeX: the width of the line, such as 8.5cm (default: 18cm)",
                 [this](const std::string& length) { options_.width = in_points(length); });
    flags.flag("--number-stars", options_.number_stars,
               "LaTeX: mark each ⋆ with the step and direction that visit it");
}

void Formats::deliver(Context& context, const ProofSubject& subject, Notation notation) const {
    hand_over(context, render(subject, options_, notation));
}

void Formats::deliver(Context& context, const ProofSubject& subject, const std::string& file,
                      Notation notation) const {
    hand_over(context, render(subject, file, options_, notation));
}

void Formats::deliver(Context& context, const Subject& subject, TextOptions text,
                      const PageOptions& page, latex::Lemmas lemmas) const {
    FormatOptions options = options_;
    options.pointer_size = context.budgets.pointer_size;
    hand_over(context, [&] {
        const Activity writing(context.host, "writing");
        return render(subject, options, text, page, std::move(lemmas));
    }());
}

} // namespace treeweigh
