// A derivation, or a proof for every n, in any of the formats that `--to` names.
#pragma once

#include "findings/family_proof.hpp"
#include "findings/subject.hpp"
#include "problems/problem.hpp"
#include "render/html/page.hpp"
#include "render/latex/lemmas.hpp"
#include "render/text/deriv_text.hpp"

#include <optional>
#include <string>
#include <string_view>
#include <variant>

namespace treeweigh {

enum class Format : std::uint8_t { text, ebproof, bussproofs, proof, html, coq };

std::optional<Format> format_named(std::string_view name);

/// What the user chose.
struct FormatOptions {
    Format format = Format::text;
    bool standalone = false;
    bool number_stars = false;
    std::optional<double> width; ///< of the line, in points
    std::optional<std::uint64_t> pointer_size;
};

/// The document, or why there is none: the options do not go together, or it would be too large.
using Rendered = std::variant<std::string, Problem>;

Rendered render(const Subject& subject, const FormatOptions& options, TextOptions text,
                const PageOptions& page, latex::Lemmas lemmas = {});
Rendered render(const ProofSubject& subject, const FormatOptions& options, Notation notation);

} // namespace treeweigh
