#include "repair/deriv/synthesis.hpp"

#include "core/fold.hpp"
#include "repair/deriv/written_steps.hpp"

#include <utility>

namespace treeweigh::repair {
namespace {

constexpr std::uint32_t most_synthesised_steps = 100'000;
constexpr std::uint32_t deepest_synthesis = 300;

} // namespace

DerivationId Synthesis::derive(RuleUse use, const std::vector<DerivationId>& premises) {
    Kernel& kernel = corpus_.kernel;
    use.system = system_;
    const Store& store = kernel.store();
    if (premises.empty() && (store.terms.has_blank(use.term) || store.types.has_blank(use.type))) {
        throw Unmendable();
    }
    const auto made = kernel.derive(use, premises);
    if (const auto* derivation = std::get_if<DerivationId>(&made)) {
        return *derivation;
    }
    throw Unmendable();
}

std::optional<DerivationId> Synthesis::closed(TermId term, TypeId type) {
    if (type != Types::star || !corpus_.store.terms.is_closed(term)) {
        return std::nullopt;
    }
    const auto [entry, is_new] = inferred_.try_emplace(term);
    try {
        if (is_new) {
            const DerivationId tree = answer_of(routes_.infer(term)).root;
            entry->second = nests(system_) ? tree : flattening_.flatten(tree);
        }
    } catch (const LimitReached& limit) {
        stopped = limit;
    }
    return entry->second;
}

void Synthesis::spend() {
    if (fuel_-- == 0) {
        throw Unmendable();
    }
}

std::deque<TypeId> Synthesis::leaves(TypeId tree) {
    const Types& types = corpus_.store.types;
    std::deque<TypeId> found;
    for (std::vector<TypeId> rest{tree}; !rest.empty(); spend()) {
        const TypeId next = rest.back();
        rest.pop_back();
        if (types.kind(next) == TypeKind::tree) {
            rest.insert(rest.end(), {types.front(next), types.last(next)});
        } else if (next != Types::empty) {
            found.push_front(next);
        }
    }
    return found;
}

DerivationId Synthesis::of(const SpeltEnv& env, SpeltTerm term, TypeId type) {
    if (corpus_.store.types.has_blank(type) || corpus_.spelling.has_blank(term)) {
        throw Unmendable();
    }
    fuel_ = most_synthesised_steps;
    unused_.clear();
    for (const SpeltEntry& entry : env.entries) {
        unused_[entry.name] = leaves(corpus_.spelling.meaning(entry.tree));
    }
    const DerivationId found = follow(term, type, 0);
    if (corpus_.kernel.conclusion(found).type != type) {
        throw Unmendable();
    }
    return found;
}

// NOLINTBEGIN(misc-no-recursion): at most `deepest_synthesis` deep
DerivationId Synthesis::follow(SpeltTerm term, TypeId type, std::uint32_t depth) {
    const Spelling& spelling = corpus_.spelling;
    const Types& types = corpus_.store.types;
    const TermId meaning = spelling.meaning(term);
    spend();
    if (depth > deepest_synthesis) {
        throw Unmendable();
    }
    if (const auto only = closed(meaning, type)) {
        return *only;
    }
    if (types.is_tree(type)) {
        std::vector<DerivationId> premises;
        for (const TypeId item : types.items(type)) {
            premises.push_back(follow(term, item, depth + 1));
        }
        return derive({premises.empty() ? Rule::none : Rule::many, meaning}, premises);
    }
    term = spelling.unfold(term);
    if (spelling.form(term) != TermForm::lam) {
        return follow_spine(term, type, depth);
    }
    if (types.kind(type) != TypeKind::arrow) {
        return derive({Rule::lam_star, meaning});
    }
    auto hidden = std::exchange(unused_[spelling.name(term)], leaves(types.source(type)));
    const DerivationId body = follow(spelling.body(term), types.target(type), depth + 1);
    unused_[spelling.name(term)] = std::move(hidden);
    return derive({Rule::lam}, {body});
}

DerivationId Synthesis::follow_spine(SpeltTerm term, TypeId type, std::uint32_t depth) {
    const Spelling& spelling = corpus_.spelling;
    const Store& store = corpus_.store;
    Kernel& kernel = corpus_.kernel;
    std::vector<SpeltTerm> arguments;
    for (; store.terms.kind(spelling.meaning(term)) == TermKind::app; spend()) {
        arguments.push_back(spelling.argument(term));
        term = spelling.unfold(spelling.function(term));
    }
    if (!store.terms.is_variable(spelling.meaning(term))) {
        throw Unmendable();
    }
    if (std::deque<TypeId>& uses = unused_[spelling.name(term)]; !uses.empty()) {
        type = arguments.empty() ? type : uses.front();
        uses.pop_front();
    } else if (!arguments.empty()) {
        throw Unmendable();
    }
    DerivationId made = derive({Rule::var, spelling.meaning(term), type});
    for (auto argument = arguments.rbegin(); argument != arguments.rend(); ++argument) {
        type = kernel.conclusion(made).type;
        if (store.types.kind(type) != TypeKind::arrow) {
            throw Unmendable();
        }
        made = derive({Rule::app}, {made, follow(*argument, store.types.source(type), depth + 1)});
    }
    return made;
}
// NOLINTEND(misc-no-recursion)

std::optional<DerivationId> Synthesis::transfer(DerivationId derivation, TermId term) {
    using Key = std::pair<DerivationId, TermId>;
    using Value = std::optional<DerivationId>;
    Kernel& kernel = corpus_.kernel;
    const Terms& terms = corpus_.store.terms;
    return fold(
        transferred_, {derivation, term},
        [&](Key key, std::vector<Key>& out) {
            const auto [step, about] = key;
            const auto premises = kernel.premises(step);
            const Rule rule = kernel.rule(step);
            if (kernel.conclusion(step).term == about) {
                return;
            }
            if (rule == Rule::lam && terms.kind(about) == TermKind::lam) {
                out = {{premises[0], terms.body(about)}};
            } else if (rule == Rule::app && terms.kind(about) == TermKind::app) {
                for (const DerivationId premise : premises) {
                    out.emplace_back(premise,
                                     out.empty() ? terms.function(about) : terms.argument(about));
                }
            } else if (rule == Rule::many) {
                for (const DerivationId premise : premises) {
                    out.emplace_back(premise, about);
                }
            }
        },
        [&](Key key, std::span<const Value> parts) -> Value {
            const Judgment old = kernel.conclusion(key.first);
            if (old.term == key.second) {
                return key.first;
            }
            std::vector<DerivationId> premises;
            for (const Value& part : parts) {
                if (!part) {
                    return std::nullopt;
                }
                premises.push_back(*part);
            }
            const auto made =
                kernel.derive({kernel.rule(key.first), key.second, old.type, system_}, premises);
            const auto* id = std::get_if<DerivationId>(&made);
            return id != nullptr ? Value(*id) : std::nullopt;
        });
}

} // namespace treeweigh::repair
