#include "render/text/abbreviations.hpp"

#include "core/fold.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace treeweigh {
namespace {

// In nodes. A closed term or a type that prints larger gets a name.
constexpr std::uint32_t largest_term = 40;
constexpr std::uint32_t largest_repeated_term = 5;
constexpr std::uint32_t largest_type = 8;
constexpr std::uint32_t size_cap = 1U << 30U;

std::unordered_map<SpeltTerm, std::uint32_t> count_uses(const Spelling& spelling, SpeltTerm root) {
    std::unordered_map<SpeltTerm, std::uint32_t> uses;
    for (std::vector<SpeltTerm> rest{root}; !rest.empty();) {
        const SpeltTerm next = rest.back();
        rest.pop_back();
        if (uses[next]++ == 0) {
            spelling.parts(next, rest);
        }
    }
    return uses;
}

} // namespace

Abbreviations::Abbreviations(Spelling& spelling, SpeltTerm root, Notation notation, bool invent)
    : spelling_(spelling), notation_(notation), invent_(invent), term_names_(spelling, root),
      type_names_(spelling, Spelling::blank_term),
      derivation_names_(spelling, Spelling::blank_term),
      root_(abbreviate(with_safe_binders(spelling, root, term_names_))) {}

std::string Abbreviations::flat_name(Label label) const {
    std::string name(spelling_.store().symbols.text(spelling_.name(label)));
    for (const Argument& argument : spelling_.arguments(label)) {
        if (const auto* number = std::get_if<std::uint64_t>(&argument)) {
            name += "_" + std::to_string(*number);
        }
    }
    return name;
}

SpeltTerm Abbreviations::abbreviate(SpeltTerm term) {
    const Store& store = spelling_.store();
    const auto uses = count_uses(spelling_, term);
    const auto define = [&](Symbol name, SpeltTerm body) {
        terms_text_ += fmt::format("term {} = {}\n", store.symbols.text(name),
                                   print(spelling_, body, notation_, uncut));
        const SpeltTerm named = spelling_.named(spelling_.label(name), body);
        term_sizes_[named] = 1;
        return named;
    };
    std::unordered_map<SpeltTerm, SpeltTerm> memo;
    return fold(
        memo, term,
        [&](SpeltTerm next, std::vector<SpeltTerm>& out) { spelling_.parts(next, out); },
        [&](SpeltTerm next, std::span<const SpeltTerm> parts) {
            if (spelling_.form(next) == TermForm::named) {
                return define(term_names_.make(flat_name(spelling_.label(next))), parts[0]);
            }
            std::uint32_t size = 1;
            for (const SpeltTerm part : parts) {
                size = std::min(size_cap, size + term_sizes_.at(part));
            }
            const SpeltTerm made = spelling_.with_parts(next, parts);
            term_sizes_[made] = size;
            const bool worth_a_name =
                size > (uses.at(next) > 1 ? largest_repeated_term : largest_term);
            return invent_ && worth_a_name && store.terms.is_closed(spelling_.meaning(made))
                       ? define(term_names_.make("t" + std::to_string(++invented_terms_)), made)
                       : made;
        });
}

SpeltType Abbreviations::type(TypeId type) {
    const Types& types = spelling_.store().types;
    const auto parts = [&](TypeId next, std::vector<TypeId>& out) { out = types.parts(next); };
    return fold(types_, type, parts,
                [&](TypeId next, std::span<const Sized> made) { return abbreviate(next, made); })
        .type;
}

Abbreviations::Sized Abbreviations::abbreviate(TypeId type, std::span<const Sized> parts) {
    const Store& store = spelling_.store();
    const bool is_tree = store.types.is_tree(type);
    Sized made{spelling_.plain(is_tree ? Types::empty : type), 1};
    for (const Sized& part : parts) {
        made.type = is_tree ? spelling_.append(made.type, part.type)
                            : spelling_.arrow(parts[0].type, parts[1].type);
        made.size = std::min(size_cap, made.size + part.size);
    }
    if (is_tree && parts.size() == 1) {
        made.run = parts[0].run + 1;
        made.core = parts[0].run > 0 ? parts[0].core : parts[0].type;
    }
    if (made.run >= shortest_run) {
        made.type =
            spelling_.named(spelling_.nest_label(made.core, std::uint64_t{made.run}), made.type);
        made.size = parts[0].size;
    }
    const auto own = spelling_.name_of(type);
    if (!own && (!invent_ || made.size <= largest_type)) {
        return made;
    }
    const Symbol name = type_names_.make(
        own ? flat_name(*own) : (is_tree ? "T" : "A") + std::to_string(++invented_types_));
    types_text_ += store.types.kind(type) == TypeKind::atom
                       ? fmt::format("atom {}\n", store.symbols.text(name))
                       : fmt::format("type {} = {}\n", store.symbols.text(name),
                                     print(spelling_, made.type, notation_, uncut));
    return {spelling_.named(spelling_.label(name), made.type), 1};
}

} // namespace treeweigh
