#include "elaborate/repair/written.hpp"

#include "elaborate/blanks.hpp"

#include <algorithm>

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
    return type ? std::optional(project.spelling.meaning(*type)) : std::nullopt;
}

bool Written::claim_holds(std::uint32_t step, DerivationId derivation) {
    const auto claim = elaborator_.evaluator().weight((*this)[step].claim(), site_);
    if (!claim) {
        return false;
    }
    return (*this)[step].claim_is_bound
               ? project.kernel.weight(derivation).covers(project.store.weights[*claim])
               : project.kernel.weight_id(derivation) == *claim;
}

const Lemma* Written::lemma(std::uint32_t step) {
    const WrittenStep& written = (*this)[step];
    if (written.by != Justification::citation || written.after != step + 1) {
        return nullptr;
    }
    Families& families = elaborator_.families();
    Evaluator& evaluator = elaborator_.evaluator();
    const auto family =
        families.find(Sort::derivation, tree().root(written.citation()).symbol(), site_.file);
    std::vector<Argument> arguments;
    for (const Value& value : evaluator.run(written.citation(), site_)) {
        const auto argument = evaluator.as_argument(value, site_);
        if (!argument) {
            return nullptr;
        }
        arguments.push_back(*argument);
    }
    const auto instance =
        family ? families.instantiate(*family, arguments, tree().justification(written))
               : std::nullopt;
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

bool Written::is_general() const {
    const Range range = checked_.clause->patterns;
    const auto patterns = std::span(tree().patterns).subspan(range.begin, range.size());
    return std::any_of(patterns.begin(), patterns.end(),
                       [](const Pattern& pattern) { return pattern.name.has_value(); });
}

bool Written::mentions_parameter(Range nodes) const {
    const Families& families = elaborator_.families();
    bool found = false;
    each_node(tree(), nodes, [&](SurfaceNode node) {
        // A factor other than X is a parameter, or several names run together.
        found =
            found ||
            (node.kind == NodeKind::factor && project.store.symbols.text(node.symbol()) != "X") ||
            ((node.kind == NodeKind::word || node.kind == NodeKind::name) &&
             families.parameter(site_.instance.value(), node.symbol()));
    });
    return found && is_general();
}

} // namespace treeweigh::repair
