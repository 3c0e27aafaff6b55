// The formats in which `show` writes a derivation, and the flags that choose among them.
#pragma once

#include "cli/command.hpp"
#include "findings/family_proof.hpp"
#include "findings/subject.hpp"
#include "render/html/page.hpp"
#include "render/latex/document.hpp"
#include "render/text/deriv_text.hpp"

namespace treeweigh {

class Formats {
public:
    /// States `--to`, `-o` and the flags of each format.
    void declare(Flags& flags, Context& context);

    /// Writes the derivation where the flags say, or reports why it cannot.
    void deliver(Context& context, const Subject& subject, TextOptions text,
                 const PageOptions& page, latex::Lemmas lemmas = {}) const;
    void deliver(Context& context, const ProofSubject& subject, Notation notation) const;

private:
    [[nodiscard]] std::optional<std::string> misuse() const;
    [[nodiscard]] std::optional<std::string> misuse(const Subject& subject) const;
    [[nodiscard]] latex::Request latex_request(latex::Lemmas lemmas) const;

    bool html_ = false;
    std::optional<latex::Style> style_;
    bool standalone_ = false;
    bool number_stars_ = false;
    std::optional<double> width_; ///< in points
};

} // namespace treeweigh
