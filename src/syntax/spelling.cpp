#include "syntax/spelling.hpp"

#include "core/fold.hpp"
#include "core/intern_node.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <string>

namespace treeweigh {
namespace {

/// `mean` gives the node's meaning, and runs only for a new one.
template <class Node, class Form, class Mean>
std::uint32_t intern(HashIndex& index, std::vector<Node>& nodes, Form form, std::uint32_t first,
                     std::uint32_t second, Mean mean) {
    return intern_node(index, nodes, std::max(first, second), form, first, second, [&] {
        return Node{first, second, mean(), form};
    });
}

} // namespace

Spelling::Spelling(Store& store) : store_(store) {
    store.budget.allow(1);
    store.symbols.intern("_"); // the name of a blank
    const TermId blank = store.terms.blank();
    terms_ = {{0, 0, blank, TermForm::blank}, {0, 0, blank, TermForm::focus}};
    types_ = {{raw(Types::star), 0, Types::star, TypeForm::plain},
              {raw(Types::empty), 0, Types::empty, TypeForm::plain}};
}

Label Spelling::label(Symbol name, std::span<const Argument> arguments) {
    labels_.push_back({name, static_cast<std::uint32_t>(arguments_.size()),
                       static_cast<std::uint32_t>(arguments.size())});
    arguments_.insert(arguments_.end(), arguments.begin(), arguments.end());
    return id_at<Label>(labels_.size() - 1);
}

Label Spelling::nest_label(SpeltType core, Argument times, LabelForm form) {
    const Label made = label(Symbol{}, std::array{Argument(core), times});
    labels_.back().form = form;
    return made;
}

Label Spelling::spliced(Label label) {
    LabelNode copy = labels_[raw(label)];
    copy.is_spliced = true;
    labels_.push_back(copy);
    return id_at<Label>(labels_.size() - 1);
}

SpeltTerm Spelling::bound(std::uint32_t index, Symbol name) {
    return SpeltTerm{intern(term_index_, terms_, TermForm::bound, raw(name), index,
                            [&] { return store_.terms.bound(index); })};
}

SpeltTerm Spelling::free(Symbol name) {
    return SpeltTerm{intern(term_index_, terms_, TermForm::free, raw(name), 0,
                            [&] { return store_.terms.var(Variable::with_name(name)); })};
}

SpeltTerm Spelling::lam(Symbol name, SpeltTerm body) {
    return SpeltTerm{intern(term_index_, terms_, TermForm::lam, raw(name), raw(body),
                            [&] { return store_.terms.lam(meaning(body)); })};
}

SpeltTerm Spelling::app(SpeltTerm function, SpeltTerm argument, TermForm form) {
    if (this->form(function) != TermForm::lam) {
        form = TermForm::app;
    }
    return SpeltTerm{intern(term_index_, terms_, form, raw(function), raw(argument), [&] {
        return store_.terms.app(meaning(function), meaning(argument));
    })};
}

SpeltTerm Spelling::named(Label label, SpeltTerm term) {
    return SpeltTerm{intern(term_index_, terms_, TermForm::named, raw(label), raw(unfold(term)),
                            [&] { return meaning(term); })};
}

SpeltTerm Spelling::opaque(Label label, TermId head) {
    return SpeltTerm{
        intern(term_index_, terms_, TermForm::opaque, raw(label), raw(head), [&] { return head; })};
}

SpeltTerm Spelling::spell(TermId closed,
                          const std::function<std::optional<SpeltTerm>(TermId)>& own) {
    const Terms& terms = store_.terms;
    const auto name_at = [&](std::uint32_t depth) {
        constexpr std::string_view letters = "xyzwvuts";
        const std::size_t round = depth / letters.size();
        return store_.symbols.intern(letters[depth % letters.size()] +
                                     (round == 0 ? "" : std::to_string(round)));
    };
    using Key = std::pair<TermId, std::uint32_t>;
    const auto key_of = [&](TermId term, std::uint32_t depth) {
        return Key{term, terms.reach(term) == 0 ? 0 : depth};
    };
    std::map<Key, SpeltTerm> memo;
    return fold(
        memo, {closed, 0},
        [&](Key key, std::vector<Key>& out) {
            const auto [term, depth] = key;
            if (terms.kind(term) == TermKind::lam) {
                out = {key_of(terms.body(term), depth + 1)};
            } else if (terms.kind(term) == TermKind::app) {
                out = {key_of(terms.function(term), depth), key_of(terms.argument(term), depth)};
            }
        },
        [&](Key key, std::span<const SpeltTerm> parts) {
            const auto [term, depth] = key;
            if (terms.kind(term) == TermKind::blank) {
                return blank_term;
            }
            if (terms.kind(term) == TermKind::free) {
                const auto spelt = own ? own(term) : std::nullopt;
                return spelt ? *spelt : free(Symbol{terms.variable(term).number});
            }
            if (parts.empty()) {
                const std::uint32_t index = terms.variable(term).number;
                return bound(index, name_at(depth - 1 - index));
            }
            return parts.size() == 1 ? lam(name_at(depth), parts[0]) : app(parts[0], parts[1]);
        });
}

void Spelling::parts(SpeltTerm term, std::vector<SpeltTerm>& out) const {
    if (form(term) == TermForm::lam || form(term) == TermForm::named) {
        out.push_back(body(term));
    } else if (form(term) == TermForm::app || form(term) == TermForm::let) {
        out.push_back(function(term));
        out.push_back(argument(term));
    }
}

SpeltTerm Spelling::with_parts(SpeltTerm term, std::span<const SpeltTerm> parts) {
    switch (form(term)) {
    case TermForm::lam: return lam(name(term), parts[0]);
    case TermForm::named: return named(label(term), parts[0]);
    case TermForm::app:
    case TermForm::let: return app(parts[0], parts[1], form(term));
    default: return term;
    }
}

SpeltType Spelling::intern_plain(TypeId type) {
    return SpeltType{
        intern(type_index_, types_, TypeForm::plain, raw(type), 0, [&] { return type; })};
}

SpeltType Spelling::arrow(SpeltType source, SpeltType target) {
    return SpeltType{intern(type_index_, types_, TypeForm::arrow, raw(source), raw(target),
                            [&] { return store_.types.arrow(meaning(source), meaning(target)); })};
}

SpeltType Spelling::append(SpeltType tree, SpeltType item) {
    return SpeltType{intern(type_index_, types_, TypeForm::tree, raw(tree), raw(item),
                            [&] { return store_.types.append(meaning(tree), meaning(item)); })};
}

SpeltType Spelling::named(Label label, SpeltType type) {
    const std::uint32_t inner = form(type) == TypeForm::named ? node(type).second : raw(type);
    return SpeltType{intern(type_index_, types_, TypeForm::named, raw(label), inner,
                            [&] { return meaning(type); })};
}

SpeltType Spelling::nested(SpeltType core, std::uint64_t times) {
    if (times > store_.budget.limit()) {
        throw LimitReached(Limit::nodes, store_.budget.limit());
    }
    std::vector<SpeltType>& known = nestings_.try_emplace(core, 1, core).first->second;
    while (known.size() <= times) {
        store_.budget.spend_quarter(); // the meaning may be there already
        known.push_back(append(plain(Types::empty), known.back()));
    }
    return known[static_cast<std::size_t>(times)];
}

SpeltType Spelling::reordered(SpeltType type, TypeId sorted) {
    if (form(type) == TypeForm::named) {
        christen(sorted, label(type));
    }
    // Blanks are filled part by part, which needs the parts in the order of the meaning.
    if (form(type) == TypeForm::plain || has_blank(type)) {
        return plain(sorted);
    }
    TypeNode copy = node(type);
    copy.meaning = sorted;
    types_.push_back(copy);
    return id_at<SpeltType>(types_.size() - 1);
}

void Spelling::christen(TypeId type, Label label) {
    if (type == Types::star || type == Types::empty || name_of(type)) {
        return;
    }
    type_names_.resize(std::max(type_names_.size(), std::size_t{raw(type)} + 1));
    type_names_[raw(type)] = label;
}

std::optional<Label> Spelling::name_of(TypeId type) const {
    return raw(type) < type_names_.size() ? type_names_[raw(type)] : std::nullopt;
}

std::pair<SpeltType, SpeltType> Spelling::halves(SpeltType type) {
    if (form(type) == TypeForm::named) {
        type = SpeltType{node(type).second};
    }
    if (form(type) != TypeForm::plain) {
        return {SpeltType{node(type).first}, SpeltType{node(type).second}};
    }
    const auto [first, second] = store_.types.halves(meaning(type));
    return {plain(first), plain(second)};
}

std::vector<SpeltType> Spelling::parts(SpeltType type) {
    if (store_.types.kind(meaning(type)) == TypeKind::arrow) {
        const auto [source, target] = halves(type);
        return {source, target};
    }
    std::vector<SpeltType> items;
    while (store_.types.kind(meaning(type)) == TypeKind::tree) {
        const auto [front, last] = halves(type);
        items.push_back(last);
        type = front;
    }
    std::reverse(items.begin(), items.end());
    return items;
}

} // namespace treeweigh
