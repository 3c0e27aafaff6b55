#include "find/graph.hpp"

#include <unordered_set>

namespace treeweigh::find {

void Seams::read(DerivationId step) {
    Store& store = kernel_.store();
    Env joined;
    for (const DerivationId premise : kernel_.premises(step)) {
        const Env before = joined;
        const Env more = kernel_.conclusion(premise).env;
        joined = store.envs.join(before, more);
        if (before == Env{}) {
            continue;
        }
        for (const EnvEntry& entry : store.envs.entries(more)) {
            if (const TypeId left = store.envs.lookup(before, entry.variable);
                left != Types::empty) {
                left_.emplace(store.envs.lookup(joined, entry.variable), left);
            }
        }
    }
}

std::optional<std::size_t> Seams::of(TypeId tree) {
    for (std::unordered_set<DerivationId> seen; !unread_.empty();) {
        const DerivationId step = unread_.back();
        unread_.pop_back();
        if (seen.insert(step).second) {
            read(step);
            const auto premises = kernel_.premises(step);
            unread_.insert(unread_.end(), premises.begin(), premises.end());
        }
    }
    const auto left = left_.find(tree);
    return left != left_.end() ? std::optional(kernel_.store().types.items(left->second).size())
                               : std::nullopt;
}

std::vector<std::uint32_t> Graph::children(std::uint32_t node) const {
    std::vector<std::uint32_t> found;
    if (sort_ == Of::derivations) {
        for (const DerivationId premise : kernel_.premises(DerivationId{node})) {
            found.push_back(raw(premise));
        }
    } else if (store().types.has_halves(TypeId{node})) {
        for (const TypeId part : store().types.parts(TypeId{node})) {
            found.push_back(raw(part));
        }
    }
    return found;
}

NodeLabel Graph::label(std::uint32_t node) const {
    const auto list = [](std::size_t items) {
        return NodeLabel{items == 1 ? Form::run : Form::list, items};
    };
    if (sort_ == Of::types) {
        switch (store().types.kind(TypeId{node})) {
        case TypeKind::star: return {Form::star};
        case TypeKind::arrow: return {Form::arrow, 2};
        default: return list(children(node).size());
        }
    }
    switch (kernel_.rule(DerivationId{node})) {
    case Rule::var: return {Form::var};
    case Rule::lam: return {Form::lam, 1};
    case Rule::lam_star: return {Form::lam_star};
    case Rule::app: return {Form::app, 2};
    default: return list(kernel_.premises(DerivationId{node}).size());
    }
}

Graph::Run Graph::run_from(std::uint32_t node) {
    std::vector<std::uint32_t> passed;
    for (; !runs_.contains(node) && label(node).form == Form::run; node = children(node).front()) {
        passed.push_back(node);
    }
    Run run = runs_.try_emplace(node, Run{0, node}).first->second;
    for (; !passed.empty(); passed.pop_back()) {
        ++run.length;
        runs_.emplace(passed.back(), run);
    }
    return run;
}

Entry Graph::peeled(Entry entry, std::int64_t length) {
    if (const Run whole = run_from(entry.node); whole.length == length) {
        return {whole.core, entry.place};
    }
    for (; length > 0; --length) {
        entry.node = children(entry.node).front();
    }
    return entry;
}

std::optional<Entry> Graph::part_of_cut(Entry entry, const Move& move) {
    const NodeLabel own = label(entry.node);
    if (own.form != Form::list || own.children < 2) {
        return std::nullopt;
    }
    const TypeId tree =
        sort_ == Of::types ? TypeId{entry.node} : kernel_.conclusion(DerivationId{entry.node}).type;
    const std::size_t seam = seams_.of(tree).value_or(own.children - 1);
    const std::vector<std::uint32_t> all = children(entry.node);
    const auto part = move.child == 0 ? std::span(all).first(seam) : std::span(all).subspan(seam);
    if (!move.from.spliced.at(move.child)) {
        return part.size() == 1 ? std::optional(Entry{part.front(), entry.place}) : std::nullopt;
    }
    if (sort_ == Of::types) {
        TypeId made = Types::empty;
        for (const std::uint32_t item : part) {
            made = store().types.append(made, TypeId{item});
        }
        return Entry{raw(made)};
    }
    std::vector<DerivationId> premises;
    for (const std::uint32_t premise : part) {
        premises.push_back(DerivationId{premise});
    }
    return Entry{raw(kernel_.must_derive({Rule::many}, premises)), entry.place};
}

std::optional<Entry> Graph::follow(Entry entry, const Move& move) {
    const Form form = move.from.form;
    if (form == Form::cut) {
        return part_of_cut(entry, move);
    }
    if (label(entry.node) != move.from) {
        return std::nullopt;
    }
    if (form == Form::run) {
        return Entry{run_from(entry.node).core, entry.place};
    }
    const bool enters_term = form == Form::lam || form == Form::app;
    return Entry{children(entry.node)[move.child],
                 enters_term ? places_.part(entry.place, move.child) : entry.place};
}

std::optional<std::size_t> Graph::same_rules(std::uint32_t left, std::uint32_t right,
                                             std::size_t most) const {
    std::size_t steps = 0;
    for (std::vector rest{std::pair(DerivationId{left}, DerivationId{right})}; !rest.empty();) {
        const auto [one, other] = rest.back();
        rest.pop_back();
        const auto ones = kernel_.premises(one);
        const auto others = kernel_.premises(other);
        if (++steps + ones.size() > most || kernel_.rule(one) != kernel_.rule(other) ||
            ones.size() != others.size()) {
            return std::nullopt;
        }
        for (std::size_t i = 0; i < ones.size(); ++i) {
            rest.emplace_back(ones[i], others[i]);
        }
    }
    return steps;
}

} // namespace treeweigh::find
