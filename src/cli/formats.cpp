#include "cli/formats.hpp"

#include "render/latex/document.hpp"

#include <map>
#include <stdexcept>

namespace treeweigh {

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
    flags.flag("--number-stars", number_stars_,
               "LaTeX: mark each ⋆ with the step and direction that visit it");
}

std::optional<std::string> Formats::misuse(const Subject& subject) const {
    if (!number_stars_) {
        return std::nullopt;
    }
    if (!style_) {
        return "--number-stars is for LaTeX; add --to ebproof, bussproofs or proof";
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

void Formats::deliver(Context& context, const Subject& subject, TextOptions text,
                      const PageOptions& page) const {
    if (const auto message = misuse(subject)) {
        context.usage_error(*message);
        return;
    }
    context.deliver([&]() -> std::optional<std::string> {
        const Activity writing(context.host, "writing");
        if (style_) {
            return latex::document(subject, {*style_, standalone_, number_stars_});
        }
        return html_ ? html_page(subject, page) : deriv_text(subject, text);
    }());
}

} // namespace treeweigh
