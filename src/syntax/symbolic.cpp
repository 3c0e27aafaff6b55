#include "syntax/symbolic.hpp"

#include "induction/unsettled.hpp"
#include "syntax/formula_text.hpp"
#include "syntax/printer.hpp"

#include <algorithm>

namespace treeweigh {

using induction::Formula;
using induction::Polynomial;

Argument Symbolic::argument(const Polynomial& number) {
    if (const auto value = number.integer(); value && *value >= 0) {
        return static_cast<std::uint64_t>(*value);
    }
    Symbols& symbols = spelling_.store().symbols;
    const std::string text = formula_text(lay_out_argument(number, symbols), symbols, {});
    return SymbolicValues::number(symbols.intern(text), number);
}

bool Symbolic::is_simple(const Polynomial& number) {
    return number.integer() || number == Polynomial(number.unknowns().front());
}

Symbolic::Brackets Symbolic::brackets_of(TypeId type) const {
    constexpr std::int64_t most_real_brackets = 64; // or each of a deep run would cost its depth
    const Types& types = spelling_.store().types;
    for (std::int64_t real = 0;; ++real) {
        if (const induction::Call* power = opaques.nesting(type)) {
            return {std::get<TypeId>(power->arguments[0]),
                    std::get<Formula>(power->arguments[1]).line() + real};
        }
        if (real == most_real_brackets || !has_one_item(type)) {
            return {type, real};
        }
        type = types.last(type);
    }
}

bool Symbolic::has_one_item(TypeId type) const {
    const Types& types = spelling_.store().types;
    return types.kind(type) == TypeKind::tree && types.front(type) == Types::empty &&
           type != Types::blank_tree && !opaques.is_items(types.last(type));
}

// NOLINTBEGIN(misc-no-recursion): only through the arguments of opaque names. Those that the
// evaluator made are named already, and the unfolder's are no deeper than it goes.
Argument Symbolic::argument(const induction::Value& value) {
    if (const auto* number = std::get_if<Formula>(&value)) {
        return argument(number->line());
    }
    if (const auto* type = std::get_if<TypeId>(&value)) {
        return spell(*type);
    }
    return spell(std::get<TermId>(value));
}

Label Symbolic::label(const induction::Opaque& opaque) {
    const auto* call = std::get_if<induction::Call>(&opaque);
    if (call == nullptr) {
        return spelling_.label(std::get<induction::Parameter>(opaque).name);
    }
    if (call->family == induction::Call::brackets) {
        return nest_label(std::get<TypeId>(call->arguments[0]),
                          std::get<Formula>(call->arguments[1]).line());
    }
    std::vector<Argument> arguments;
    for (const induction::Value& value : call->arguments) {
        arguments.push_back(argument(value));
    }
    return spelling_.label(Symbol{call->family / sorts}, arguments);
}

Label Symbolic::nest_label(TypeId core, const Polynomial& times) {
    return spelling_.nest_label(spell(core), argument(times),
                                is_simple(times) ? LabelForm::nest : LabelForm::nest_by_sum);
}

SpeltType Symbolic::spell(TypeId type) {
    Store& store = spelling_.store();
    for (std::vector<TypeId> rest{type}; !rest.empty();) {
        const TypeId next = rest.back();
        rest.pop_back();
        named_.resize(std::max(named_.size(), std::size_t{raw(next)} + 1));
        if (!store.types.has_atoms(next) || named_[raw(next)]) {
            continue;
        }
        named_[raw(next)] = true;
        if (store.types.has_halves(next)) {
            if (const auto [core, times] = brackets_of(next); !times.integer()) {
                spelling_.christen(next, nest_label(core, times));
            }
            const auto [first, second] = store.types.halves(next);
            rest.insert(rest.end(), {first, second});
        } else if (opaques.find(next) != nullptr && !spelling_.name_of(next)) {
            Label name = label(*opaques.find(next));
            if (opaques.is_items(next)) { // beside other items it prints as `[…T<n>, *]`
                spelling_.christen(store.types.bracket(next), name);
                name = spelling_.spliced(name);
            }
            spelling_.christen(next, name);
        }
    }
    return spelling_.plain(type);
}

SpeltTerm Symbolic::spell(TermId term) {
    return spelling_.spell(term, [&](TermId leaf) {
        const induction::Opaque* opaque = opaques.at_head(leaf);
        return opaque != nullptr ? std::optional(spelling_.opaque(label(*opaque), leaf))
                                 : std::nullopt;
    });
}

std::string Symbolic::text(const Formula& formula, std::span<const Symbol> order) {
    constexpr std::size_t most_pieces = 200;
    return formula_text(
        formula, spelling_.store().symbols,
        [&](TypeId type) { return print(spelling_, spell(type), Notation::ascii(), most_pieces); },
        order);
}
// NOLINTEND(misc-no-recursion)

std::string Symbolic::exponent_text(const Polynomial& number) {
    const std::string plain = text(Formula(number));
    return is_simple(number) ? plain : "(" + plain + ")";
}

std::string Symbolic::text(const induction::Bounds& bounds) {
    if (bounds.is_exact()) {
        return text(bounds.lower);
    }
    if (!bounds.upper) {
        return "at least " + text(bounds.lower);
    }
    return bounds.lower == Formula() ? "at most " + text(*bounds.upper)
                                     : "from " + text(bounds.lower) + " to " + text(*bounds.upper);
}

std::optional<std::string> Symbolic::exact_text(DerivationId id) {
    const auto weight = exact_weight(id);
    return weight ? std::optional(text(*weight)) : std::nullopt;
}

} // namespace treeweigh
