// The names of abbreviations and lemmas with their arguments, kept apart from one another.
#include "render/latex/formulas.hpp"
#include "render/latex/names.hpp"

#include <algorithm>

namespace treeweigh::latex {
namespace {

constexpr double widest_arguments = 60; ///< on a full line

} // namespace

/// Requires the types and terms among its arguments to be abbreviated already.
Tex Formulas::set(Label label, Meaning meaning) {
    const auto held = spelling_.arguments(label);
    std::vector<Tex> others;
    for (const Argument& argument : std::vector(held.begin(), held.end())) {
        if (const auto* type = std::get_if<SpeltType>(&argument)) {
            others.push_back(joined(set(as_written(*type))));
        } else if (const auto* term = std::get_if<SpeltTerm>(&argument)) {
            others.push_back(joined(set(terms_.at(*term))));
        }
    }
    return with_arguments(label, others, std::move(meaning));
}

/// `others` has one for each argument that is not a number.
Tex Formulas::with_arguments(Label label, std::span<const Tex> others, Meaning meaning) {
    cases_[spelling_.name(label)].insert(case_of(label));
    Tex list;
    std::size_t next = 0;
    for (const Argument& argument : spelling_.arguments(label)) {
        list += list.text.empty() ? Tex{} : Tex{",", 3.8};
        if (const auto* value = std::get_if<std::uint64_t>(&argument)) {
            list += number(*value);
        } else if (const auto* unknown = std::get_if<SymbolicNumber>(&argument)) {
            list += set(Piece{Glyph::unknown_number, raw(*unknown)});
        } else {
            list += others[next++];
        }
    }
    Tex name = spelling_.is_spliced(label) ? punctuation(Glyph::splice) : Tex{};
    name += set_name(spelling_.store().symbols.text(spelling_.name(label)), Face::upright);
    if (list.width > scaled(widest_arguments)) {
        list = {"\\ldots", 11.5};
    }
    if (!list.text.empty()) {
        name +=
            others.empty() && name.text.find("_{") == std::string::npos
                ? subscript(list)
                : punctuation(Glyph::open_arguments) + list + punctuation(Glyph::close_arguments);
    }
    return distinct(name, std::move(meaning));
}

/// The same for `B<n+1>` and `B<k+1>`.
std::vector<std::int64_t> Formulas::case_of(Label label) const {
    std::vector<std::int64_t> pattern;
    for (const Argument& argument : spelling_.arguments(label)) {
        if (const auto* value = std::get_if<std::uint64_t>(&argument)) {
            pattern.push_back(static_cast<std::int64_t>(*value));
        } else if (const auto* unknown = std::get_if<SymbolicNumber>(&argument)) {
            const induction::Polynomial& index = symbolic_.value(*unknown);
            pattern.push_back(index.unknowns().size() == 1 ? -1 - index.coefficient({})
                                                           : INT64_MIN);
        }
    }
    return pattern;
}

void Formulas::define_case(Label label, std::variant<SpeltTerm, TypeId> meaning) {
    const auto used = cases_.find(spelling_.name(label));
    if (used == cases_.end() || used->second.contains(case_of(label))) {
        return;
    }
    abbreviate_arguments(label);
    if (const auto* term = std::get_if<SpeltTerm>(&meaning)) {
        abbreviated(spelling_.named(label, *term));
    } else {
        const TypeId type = std::get<TypeId>(meaning);
        const SpeltType body = abbreviated(type);
        define(Sort::type, set(label, type), set(body));
    }
}

double Formulas::lemma_width(Label label) const {
    const std::string_view name = spelling_.store().symbols.text(spelling_.name(label));
    const std::size_t letters = print(spelling_, label, {}, 30).size() - name.size();
    return set_name(name, Face::upright).width +
           std::min(5 * static_cast<double>(letters), scaled(widest_arguments) + 7);
}

void Formulas::abbreviate_arguments(Label label) {
    for (const TypeId argument : type_arguments(label)) {
        abbreviated(argument);
    }
    const auto held = spelling_.arguments(label);
    for (const Argument& argument : std::vector(held.begin(), held.end())) {
        if (const auto* term = std::get_if<SpeltTerm>(&argument)) {
            abbreviated(*term);
        }
    }
}

Tex Formulas::lemma(Label label, bool is_cited) {
    abbreviate_arguments(label);
    constexpr std::size_t most_pieces = 10'000;
    const Tex name =
        set(label, is_cited ? Meaning(print(spelling_, label, {}, most_pieces)) : Meaning());
    return {"\\twlemma{" + name.text + "}", name.width};
}

/// Numbers the names that would look like an earlier one.
Tex Formulas::distinct(Tex name, Meaning meaning) {
    const bool is_new = std::holds_alternative<std::monostate>(meaning);
    std::size_t& count = marks_[{name.text, std::move(meaning)}];
    if (is_new || count == 0) {
        count = ++look_alikes_[name.text];
    }
    if (count == 1) {
        return name;
    }
    const Tex mark = number(count);
    return {"{" + name.text + "}^{(" + mark.text + ")}", name.width + mark.width + 6.5};
}

Tex Formulas::invent(Sort sort, const Tex& letter) {
    return distinct(letter + subscript(number(++invented_.at(raw(sort)))));
}

Label Formulas::define(Sort sort, const Tex& name, BreakableTex body) {
    if (defined_.insert(name.text).second) {
        spend(name.text.size() + joined(body).text.size());
        legend_.push_back({sort, name, std::move(body)});
    }
    return declare(name);
}

/// The label's symbol is the name's own LaTeX, which `distinct` has made unique.
Label Formulas::declare(const Tex& name) {
    const Symbol symbol = spelling_.store().symbols.intern(name.text);
    abbreviations_.emplace(symbol, name);
    return spelling_.label(symbol);
}

} // namespace treeweigh::latex
