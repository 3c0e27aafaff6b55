// A proof for every n that was found, and not written. As text it is a file that proves itself.
#pragma once

#include "render/formats.hpp"

#include <string>

namespace treeweigh {

inline Rendered render(const ProofSubject& subject, const std::string& file,
                       const FormatOptions& options, Notation notation) {
    Rendered rendered = render(subject, options, notation);
    return options.format == Format::text && std::holds_alternative<std::string>(rendered)
               ? file
               : rendered;
}

} // namespace treeweigh
