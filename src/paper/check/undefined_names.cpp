#include "paper/check/undefined_names.hpp"

#include "core/lists.hpp"
#include "syntax/symbolic.hpp"

namespace treeweigh::paper {
namespace {

/// What the unifier needs to know of terms.
struct TermParts {
    using Value = SpeltTerm;

    const Samples& samples;
    const Spelling& spelling;

    [[nodiscard]] const std::string* name(SpeltTerm term) const {
        const SpeltTerm inner = spelling.unfold(term);
        return spelling.form(inner) == TermForm::opaque
                   ? samples.undefined(Sort::term, spelling.name(spelling.label(inner)))
                   : nullptr;
    }
    /// The premise of T-Lam calls the bound variable by a name, which the check will match.
    [[nodiscard]] bool same(SpeltTerm left, SpeltTerm right) const {
        const auto is_bound_as = [&](SpeltTerm bound, SpeltTerm free) {
            return spelling.form(spelling.unfold(bound)) == TermForm::bound &&
                   spelling.form(spelling.unfold(free)) == TermForm::free;
        };
        return spelling.meaning(left) == spelling.meaning(right) || is_bound_as(left, right) ||
               is_bound_as(right, left);
    }
    [[nodiscard]] std::vector<SpeltTerm> parts(SpeltTerm term) const {
        std::vector<SpeltTerm> found;
        spelling.parts(spelling.unfold(term), found);
        return found;
    }
    [[nodiscard]] static bool alike(SpeltTerm /*left*/, SpeltTerm /*right*/) { return true; }
    [[nodiscard]] static bool can_be_named(SpeltTerm /*term*/) { return true; }
    [[nodiscard]] static const std::string* spliced(SpeltTerm /*term*/) { return nullptr; }
};

struct TypeParts {
    using Value = TypeId;

    const Samples& samples;
    Types& types;

    [[nodiscard]] const std::string* name(TypeId type) const {
        const Spelling& spelling = samples.project().spelling;
        const auto label = spelling.name_of(type);
        return label ? samples.undefined(Sort::type, spelling.name(*label)) : nullptr;
    }
    [[nodiscard]] static bool same(TypeId left, TypeId right) { return left == right; }
    [[nodiscard]] std::vector<TypeId> parts(TypeId type) const { return types.parts(type); }
    [[nodiscard]] bool alike(TypeId left, TypeId right) const {
        return types.kind(left) == types.kind(right);
    }
    [[nodiscard]] static bool can_be_named(TypeId type) { return type != Types::empty; }

    /// An undefined tree whose items are some of these, as they are after a `⊎`.
    [[nodiscard]] const std::string* spliced(TypeId type) const {
        for (const TypeId item : types.is_tree(type) ? parts(type) : std::vector<TypeId>{}) {
            if (samples.project().symbolic().opaques.is_items(item)) {
                return name(types.bracket(item));
            }
        }
        return nullptr;
    }
};

/// Finds meanings for the undefined names that make each pair equal.
template <class Parts>
class Meanings {
public:
    using Value = typename Parts::Value;

    explicit Meanings(Parts parts) : of_(parts) {}

    [[nodiscard]] bool exist() const { return exist_; }
    [[nodiscard]] const std::string* needed() const { return exist_ ? needed_ : nullptr; }

    void require(bool holds) { exist_ = exist_ && holds; }

    /// For a value of the wrong form, which is right only if it is a name for one of the right one.
    void require_name(Value value) {
        needed_ = needed_ != nullptr ? needed_ : of_.name(value);
        require(of_.name(value) != nullptr);
    }

    void equate(Value first, Value second) {
        for (std::vector rest{std::pair(first, second)}; exist_ && !rest.empty();) {
            auto [left, right] = rest.back();
            rest.pop_back();
            if (of_.same(left, right) || !seen_.emplace(left, right).second) {
                continue;
            }
            if (of_.name(right) != nullptr) {
                std::swap(left, right);
            }
            if (const std::string* name = of_.name(left)) {
                require(of_.name(right) == nullptr && of_.can_be_named(right) &&
                        !holds(right, left));
                require_name(left);
                rest.emplace_back(meanings_.try_emplace(name, right).first->second, right);
            } else {
                match_parts(left, right, rest);
            }
        }
    }

private:
    void match_parts(Value left, Value right, std::vector<std::pair<Value, Value>>& rest) {
        const std::vector<Value> ours = of_.parts(left);
        const std::vector<Value> theirs = of_.parts(right);
        require(!ours.empty() && of_.alike(left, right));
        const std::string* spliced = of_.spliced(ours.size() < theirs.size() ? left : right);
        if (ours.size() != theirs.size()) {
            needed_ = needed_ != nullptr ? needed_ : spliced;
            require(spliced != nullptr);
            return;
        }
        for (std::size_t part = 0; part < ours.size(); ++part) {
            rest.emplace_back(ours[part], theirs[part]);
        }
    }

    [[nodiscard]] bool holds(Value whole, Value name) const {
        std::set<Value> seen;
        for (std::vector rest{whole}; !rest.empty();) {
            const Value next = rest.back();
            rest.pop_back();
            if (of_.same(next, name)) {
                return true;
            }
            if (seen.insert(next).second) {
                const std::vector<Value> inner = of_.parts(next);
                rest.insert(rest.end(), inner.begin(), inner.end());
            }
        }
        return false;
    }

    Parts of_;
    bool exist_ = true;
    const std::string* needed_ = nullptr;
    std::map<const std::string*, Value> meanings_;
    std::set<std::pair<Value, Value>> seen_;
};

/// The equations that a rule sets between a conclusion and its premises, which are null for dots.
class StepEquations {
public:
    StepEquations(const Samples& samples, const Sample& step, std::vector<const Sample*> above)
        : terms({samples, samples.project().spelling}),
          types({samples, samples.project().store.types}), spelling_(samples.project().spelling),
          types_(samples.project().store.types), step_(step), above_(std::move(above)) {}

    Meanings<TermParts> terms;
    Meanings<TypeParts> types;

    void of_terms(Rule rule) {
        const TermShape wanted = rule == Rule::var   ? TermShape::variable
                                 : rule == Rule::app ? TermShape::application
                                                     : TermShape::abstraction;
        std::vector parts(above_.size(), step_.term);
        if (rule != Rule::many && rule != Rule::none) {
            if (step_.shape != wanted) {
                return terms.require_name(step_.term);
            }
            parts.clear();
            spelling_.parts(spelling_.unfold(step_.term), parts);
        }
        for (std::size_t at = 0; at < above_.size(); ++at) {
            if (above_[at] != nullptr) {
                terms.equate(parts[at], above_[at]->term);
            }
        }
    }

    void of_types(Rule rule) {
        if (contains(above_, nullptr)) {
            return of_known_premises(rule);
        }
        std::map<Symbol, TypeId> env;
        for (const Sample* premise : above_) {
            for (const auto& [variable, tree] : premise->env) {
                TypeId& joined = env.try_emplace(variable, Types::empty).first->second;
                joined = types_.concatenate(joined, tree);
            }
        }
        if (rule == Rule::var && !step_.env.empty()) {
            env[step_.env.begin()->first] = types_.bracket(step_.type);
        } else if (rule == Rule::lam) {
            const auto bound = std::find_if(env.begin(), env.end(), [&](const auto& entry) {
                return !step_.env.contains(entry.first);
            });
            const TypeId source = bound == env.end() ? Types::empty : env.extract(bound).mapped();
            equate_arrow(step_.type, source, above_[0]->type);
        } else if (rule == Rule::app) {
            equate_arrow(above_[0]->type, above_[1]->type, step_.type);
        } else if (rule == Rule::many) {
            TypeId tree = Types::empty;
            for (const Sample* premise : above_) {
                tree = types_.append(tree, premise->type);
            }
            types.equate(step_.type, tree);
        } else if (rule != Rule::var) {
            types.equate(step_.type, rule == Rule::none ? Types::empty : Types::star);
        }
        types.require(env.size() == step_.env.size());
        for (const auto& [variable, tree] : env) {
            const auto written = step_.env.find(variable);
            types.equate(written == step_.env.end() ? Types::empty : written->second,
                         rule == Rule::many ? types_.bracket(tree) : tree);
        }
    }

private:
    void equate_arrow(TypeId arrow, TypeId source, TypeId target) {
        if (types_.kind(arrow) == TypeKind::arrow) {
            types.equate(types_.source(arrow), source);
            types.equate(types_.target(arrow), target);
        } else if (types_.is_tree(source) && types_.is_linear(target)) {
            types.equate(arrow, types_.arrow(source, target));
        } else {
            types.require(false);
        }
    }

    void of_known_premises(Rule rule) {
        if (rule == Rule::app && above_[0] != nullptr) {
            const TypeId function = above_[0]->type;
            if (types_.kind(function) == TypeKind::arrow) {
                types.equate(types_.target(function), step_.type);
            } else {
                types.require_name(function);
            }
        } else if (rule == Rule::many && step_.width == above_.size() && step_.has_tree_type()) {
            const std::vector<TypeId> items = types_.items(step_.type);
            for (std::size_t at = 0; at < items.size(); ++at) {
                types.equate(items[at], above_[at] != nullptr ? above_[at]->type : items[at]);
            }
        }
    }

    const Spelling& spelling_;
    Types& types_;
    const Sample& step_;
    std::vector<const Sample*> above_;
};

} // namespace

std::optional<Dependence> dependence_of(const latex::Paper& paper, const Samples& samples,
                                        StepAt at, Rule rule) {
    const latex::PaperTree& tree = paper.trees[at.first];
    const std::vector<std::uint32_t>& premises = tree.steps[at.second].premises;
    const auto& step = samples.of_step(at);
    if (!tree.depends_on_names() || !step || tree.is_compressed(tree.steps[at.second]) ||
        !takes_premises(rule, premises.size())) {
        return std::nullopt;
    }
    std::vector<const Sample*> above;
    for (const std::uint32_t premise : premises) {
        const auto& sample = samples.of_premise({at.first, premise});
        above.push_back(sample ? &*sample : nullptr);
    }
    const bool premises_agree = rule != Rule::many || all_of(above, [&](const Sample* premise) {
                                    return premise != nullptr && above[0] != nullptr &&
                                           premise->meaning == above[0]->meaning;
                                });
    StepEquations equations(samples, *step, std::move(above));
    equations.of_terms(rule);
    if (!tree.is_flat()) {
        equations.of_types(rule);
    }
    const std::string* term = equations.terms.needed();
    if (const std::string* type = equations.types.needed(); type != nullptr) {
        return equations.terms.exist() ? std::optional(Dependence{Sort::type, *type})
                                       : std::nullopt;
    }
    const bool only_term = !premises.empty() && premises_agree;
    return term != nullptr && (only_term || equations.types.exist())
               ? std::optional(Dependence{Sort::term, *term, only_term})
               : std::nullopt;
}

} // namespace treeweigh::paper
