// `fix` on texts in memory.
#pragma once

#include "api/fix.hpp"
#include "support/memory_texts.hpp"

#include <string>

namespace treeweigh::support {

/// A part of a text, and what takes its place.
using Slip = std::pair<std::string, std::string>;

inline std::string with_slip(std::string text, const Slip& slip) {
    return text.replace(text.find(slip.first), slip.first.size(), slip.second);
}

struct Fixed {
    std::string text;
    Verdict verdict = Verdict::holds; ///< of what is left
    std::size_t lines = 0;            ///< that it says it changed
};

inline Fixed fixed(const std::string& text, const FixRequest& request = {"main.deriv"},
                   MemoryTexts texts = {}) {
    texts.files[request.path] = text;
    const FixFindings found = api::fix(request, {texts});
    Fixed result{found.files.at(0).after};
    for (const Findings& part : found.remaining) {
        result.verdict = std::max(result.verdict, part.verdict);
    }
    for (const Mended& mended : found.mended) {
        result.lines += mended.lines;
    }
    return result;
}

} // namespace treeweigh::support
