#include "repair/deriv/written_steps.hpp"

#include "core/lists.hpp"
#include "elaborate/blanks.hpp"
#include "resolve/counts.hpp"

namespace treeweigh::repair {

Written::Written(Project& of, Elaborator& elaborator, InstanceId instance)
    : project(of), elaborator_(elaborator),
      checked_(elaborator.elaborate(instance)), site_{checked_.where.file, instance, &variables_} {
    if (checked_.steps.empty()) {
        throw Unmendable();
    }
}

Steps Written::premises(std::uint32_t step) const {
    Steps found;
    for (std::uint32_t next = step + 1; next < (*this)[step].after; next = (*this)[next].after) {
        found.push_back(next);
    }
    return found;
}

bool Written::writes_term(std::uint32_t step) const {
    const Range term = (*this)[step].term();
    return !term.empty() && tree().root(term).kind != NodeKind::blank_term;
}

bool Written::is_about(std::uint32_t step, SpeltTerm term) const {
    constexpr std::size_t compared = 10'000;
    Spelling& spelling = project.spelling;
    const SpeltTerm own = record(step).judgment.term;
    return compatible(spelling, own, term) ||
           print(spelling, own, {}, compared) == print(spelling, term, {}, compared);
}

SpeltTerm Written::respell(std::uint32_t step, SpeltTerm term) const {
    const SpeltTerm own = record(step).judgment.term;
    const bool same = project.spelling.meaning(own) == project.spelling.meaning(term);
    return same && writes_term(step) ? own : term;
}

std::optional<TypeId> Written::evaluate_type(Range nodes) {
    const auto type = elaborator_.evaluator().type(nodes, site_);
    if (!type) {
        return std::nullopt;
    }
    Types& types = project.store.types;
    const TypeId meaning = project.spelling.meaning(*type);
    return !is_ordered(tree().system.types) && types.belongs(meaning, System::sequence)
               ? types.sorted(meaning)
               : meaning;
}

const induction::Formula* Written::evaluate_weight(Range nodes) {
    return elaborator_.evaluator().formula(nodes, site_);
}

std::optional<Count> Written::evaluate_count(const WrittenClaim& claim) {
    const auto value = treeweigh::evaluate_count(elaborator_.evaluator(), claim, site_);
    const Count* count = value ? std::get_if<Count>(&*value) : nullptr;
    return count != nullptr ? std::optional(*count) : std::nullopt;
}

std::optional<std::uint64_t> Written::evaluate_number(Range nodes) {
    const auto number = elaborator_.evaluator().natural(nodes, site_);
    const auto* plain = number ? std::get_if<std::uint64_t>(&*number) : nullptr;
    return plain != nullptr ? std::optional(*plain) : std::nullopt;
}

Symbol Written::entry_name(Range entry) const {
    return elaborator_.evaluator().entry_name(tree().root(entry).symbol(), site_);
}

std::vector<Argument> Written::arguments() const {
    const auto all = project.spelling.arguments(checked_.name);
    return {all.begin(), all.end()};
}

const Lemma* Written::lemma(std::uint32_t step) {
    const WrittenStep& written = (*this)[step];
    if (written.by != Justification::citation || !is_leaf(step)) {
        return nullptr;
    }
    const auto instance = elaborator_.cited_by(written, site_);
    if (!instance) {
        return nullptr;
    }
    const auto [entry, is_new] = lemmas_.try_emplace(*instance);
    if (is_new) {
        const Elaborated cited = elaborator_.elaborate(*instance);
        entry->second.status = cited.status;
        if (!cited.steps.empty()) {
            entry->second.root = cited.steps.front();
        }
    }
    return &entry->second;
}

Written Written::later() {
    constexpr std::uint64_t further = 2;
    std::vector<Argument> all = arguments();
    for (std::size_t at = 0; at < all.size(); ++at) {
        if (auto* number = std::get_if<std::uint64_t>(&all[at]);
            number != nullptr && patterns()[at].name) {
            *number += further;
        }
    }
    Families& families = elaborator_.families();
    const auto id =
        families.instantiate(families[site_.instance.value()].family, all, clause().where);
    if (!id || id == site_.instance || families[*id].clause != &clause()) {
        throw Unmendable();
    }
    return {project, elaborator_, *id};
}

std::optional<Binding> Written::counter(Range nodes) const {
    std::vector<Symbol> names;
    each_node(tree(), nodes, [&](SurfaceNode node) {
        if (node.kind == NodeKind::word || node.kind == NodeKind::factor) {
            names.push_back(node.symbol());
        }
    });
    for (const Pattern& pattern : patterns()) {
        if (pattern.name) {
            names.push_back(*pattern.name);
        }
    }
    for (const Symbol name : names) {
        const auto value = elaborator_.evaluator().parameter(name, site_);
        if (const auto* number = value ? std::get_if<std::uint64_t>(&*value) : nullptr) {
            return Binding{name, *number};
        }
    }
    return std::nullopt;
}

bool Written::is_general() const {
    return any_of(patterns(), [](const Pattern& pattern) { return pattern.name.has_value(); });
}

bool Written::mentions_parameter(Range nodes) const {
    bool found = false;
    each_node(tree(), nodes, [&](SurfaceNode node) {
        // A factor other than X is a parameter, or several names run together.
        found =
            found ||
            (node.kind == NodeKind::factor && project.store.symbols.text(node.symbol()) != "X") ||
            ((node.kind == NodeKind::word || node.kind == NodeKind::name) &&
             elaborator_.evaluator().parameter(node.symbol(), site_));
    });
    return found && is_general();
}

} // namespace treeweigh::repair
