// The names in a `.deriv` file: what each refers to, and which can be written at a place.
#pragma once

#include "repair/inspection.hpp"

namespace treeweigh {

/// A name in the text. A parameter or a bound variable has no family.
struct Mention {
    Span where;
    Span definition; ///< of a family, the name in its first clause
    std::optional<FamilyId> family;
    bool defines = false;
    std::optional<std::uint32_t> node; ///< unless it is in the head of a clause
};

struct Completion {
    enum class Kind : std::uint8_t { term, type, derivation, rule, keyword };

    std::string text;
    Kind kind{};
    std::string detail;
};

struct Completions {
    std::uint32_t offset = 0; ///< where the word at the cursor starts
    std::vector<Completion> all;
};

/// What to show before the text of a clause. That of an atom starts at its name, since one `atom`
/// may declare several.
inline const char* omitted_keyword(Sort sort) { return sort == Sort::atom ? "atom " : ""; }

namespace api {

/// In one of the files that the input has read.
std::vector<Mention> mentions(Input& input, FileId file);

/// The offset may be just past the name. Nothing unless the file has an `input`.
std::optional<Mention> mention_at(const Inspection& file, std::uint32_t offset);

Completions completions(const Inspection& file, std::uint32_t offset);

} // namespace api

} // namespace treeweigh
