// The `term`, `type` and `atom` definitions at the head of a printed `.deriv` file.
#pragma once

#include "syntax/printer.hpp"
#include "syntax/rewrite.hpp"

#include <cstdint>
#include <string>
#include <unordered_map>

namespace treeweigh {

class Abbreviations {
public:
    /// The writer's own are always kept. With `invent`, large and repeated parts get names too,
    /// so that the text grows with the shared size.
    Abbreviations(Spelling& spelling, SpeltTerm root, Notation notation, bool invent);

    /// The root, with its abbreviations in place.
    [[nodiscard]] SpeltTerm root() const { return root_; }

    SpeltType type(TypeId type);

    /// The nodes that a part of the root prints as; very large counts are cut off.
    [[nodiscard]] std::uint32_t printed_size(SpeltTerm term) const { return term_sizes_.at(term); }

    /// A name that no other derivation of this file has.
    Symbol derivation_name(Label label) { return derivation_names_.make(flat_name(label)); }
    Symbol derivation_name(const std::string& wanted) { return derivation_names_.make(wanted); }

    /// Those that were used so far, each after those that it uses.
    [[nodiscard]] std::string definitions() const { return terms_text_ + types_text_; }

private:
    struct Sized {
        SpeltType type;
        std::uint32_t size;
        std::uint32_t run = 0; ///< of single brackets round `core`, none of which has a name
        SpeltType core{};
    };

    /// With the label's numbers in it: `t<3>` gives `t_3`.
    [[nodiscard]] std::string flat_name(Label label) const;
    SpeltTerm abbreviate(SpeltTerm term);
    Sized abbreviate(TypeId type, std::span<const Sized> parts);

    Spelling& spelling_;
    Notation notation_;
    bool invent_;
    FreshNames term_names_;
    FreshNames type_names_;
    FreshNames derivation_names_;
    std::unordered_map<SpeltTerm, std::uint32_t> term_sizes_;
    std::unordered_map<TypeId, Sized> types_;
    std::string terms_text_;
    std::string types_text_;
    std::uint32_t invented_terms_ = 0;
    std::uint32_t invented_types_ = 0;
    SpeltTerm root_;
};

} // namespace treeweigh
