#include "elaborate/infer_types.hpp"

#include "core/lists.hpp"
#include "elaborate/compact_many.hpp"
#include "elaborate/nestings.hpp"
#include "elaborate/unifier.hpp"

#include <map>
#include <set>

namespace treeweigh {
namespace {

/// A variable, the same at every step: a free name, or the level of a binder.
enum class Key : std::uint64_t {};

Key key_of(const ProofStep& step, Variable variable) {
    return Key{variable.bound ? pair_key(1, step.depth - 1 - variable.number)
                              : pair_key(0, variable.number)};
}

/// What is known of one judgment.
struct Partial {
    Sketch type{};
    std::map<Key, std::vector<Sketch>> env; ///< the items of each variable's tree
    bool vague = false;                     ///< any variable may have more items
};

class Solver {
public:
    Solver(Project& project, Abstraction& abstraction, ProofTree& proof)
        : project_(project), store_(project.store), spelling_(project.spelling),
          abstraction_(abstraction), proof_(proof), unifier_(project.spelling, proof.system()),
          nestings_(project, unifier_), types_(proof.steps.size()) {}

    void run() {
        note_free_names();
        for (auto index = static_cast<std::uint32_t>(proof_.steps.size()); index-- > 0;) {
            const std::size_t count = proof_.premise_count(index);
            std::reverse(stack_.end() - static_cast<std::ptrdiff_t>(count), stack_.end());
            Partial made = derive(index, std::span(stack_).last(count));
            stack_.resize(stack_.size() - count);
            types_[index] = made.type;
            apply_written(proof_.steps[index], made);
            stack_.push_back(std::move(made));
        }
        nestings_.settle();
        write_back();
    }

private:
    struct Need {
        std::uint32_t step;
        Variable variable;
        Sketch tree;
    };

    // Only these free names can have unknown types, so the others need not be followed.
    void note_free_names() {
        for (const ProofStep& step : proof_.steps) {
            if (step.written->uses(Rule::var) || is_unfilled(step)) {
                for (const EnvEntry& entry : variables(step)) {
                    if (!entry.variable.bound) {
                        followed_.insert(Symbol{entry.variable.number});
                    }
                }
            }
        }
    }

    std::vector<EnvEntry> variables(const ProofStep& step) {
        const TermId term = spelling_.meaning(step.term);
        if (store_.terms.is_variable(term)) {
            return {{store_.terms.variable(term)}};
        }
        return store_.envs.entries(abstraction_.variables(term));
    }

    Partial derive(std::uint32_t index, std::span<Partial> premises) {
        const ProofStep& step = proof_.steps[index];
        if (step.cited) {
            return known(step, proof_.cited[*step.cited].readings.front());
        }
        if (is_unfilled(step)) {
            return unfilled(index);
        }
        if (!takes_premises(step.written->rule, premises.size(), proof_.system())) {
            return {unifier_.unknown(), {}, true};
        }
        switch (step.written->rule) {
        case Rule::var: return var(step);
        case Rule::lam: return lam(step, premises[0]);
        case Rule::lam_star: return {unifier_.of(Types::star)};
        case Rule::app:
            return step.is_folded ? folded_app(premises) : app(premises[0], premises[1]);
        case Rule::many: return step.is_compact ? compact_many(step, premises) : many(premises);
        case Rule::none: break;
        }
        return {unifier_.of(Types::empty)};
    }

    Partial known(const ProofStep& step, const Reading& reading) {
        // Only a lemma that is wrong or unfinished has blanks, and a family can double them at
        // each instance, so each citation looks at few.
        constexpr std::uint32_t most_parts = 200;
        Partial made{unifier_.of(reading.type, most_parts), {}, !reading.env};
        const Env env = reading.env.value_or(Env{});
        const auto add = [&](Variable variable, TypeId tree) {
            if (tree != Types::empty) {
                made.env[key_of(step, variable)] = {unifier_.splice(unifier_.of(tree, most_parts))};
            }
        };
        const bool few = store_.envs.size(env) <= followed_.size();
        for (const auto& [variable, tree] : store_.envs.entries(few ? env : Env{env.bound})) {
            add(variable, tree);
        }
        for (auto name = followed_.begin(); !few && name != followed_.end(); ++name) {
            add(Variable::with_name(*name), store_.envs.lookup(env, Variable::with_name(*name)));
        }
        return made;
    }

    Partial unfilled(std::uint32_t index) {
        const ProofStep& step = proof_.steps[index];
        Partial made{unifier_.unknown(), {}, spelling_.has_blank(step.term)};
        if (!made.vague) {
            for (const EnvEntry& entry : variables(step)) {
                const Sketch gap = unifier_.gap();
                made.env[key_of(step, entry.variable)] = {gap};
                needs_.push_back({index, entry.variable, unifier_.tree({gap})});
            }
        }
        return made;
    }

    Partial var(const ProofStep& step) {
        const TermId term = spelling_.meaning(step.term);
        Partial made{unifier_.unknown()};
        made.vague = !store_.terms.is_variable(term) || spelling_.has_blank(step.term);
        if (!made.vague) {
            made.env[key_of(step, store_.terms.variable(term))] = {made.type};
        }
        return made;
    }

    Partial lam(const ProofStep& step, Partial& body) {
        auto bound = body.env.extract(Key{pair_key(1, step.depth)});
        std::vector<Sketch> items = bound ? std::move(bound.mapped()) : std::vector<Sketch>();
        if (body.vague) {
            items = {unifier_.gap()};
        }
        body.type = unifier_.arrow(unifier_.tree(std::move(items)), body.type);
        const bool closed = store_.terms.is_closed(spelling_.meaning(step.term));
        body.vague = body.vague && !closed;
        return std::move(body);
    }

    Partial app(Partial& function, Partial& argument) {
        const Sketch target = unifier_.unknown();
        unifier_.unify(function.type, unifier_.arrow(argument.type, target));
        join(function, argument);
        function.type = target;
        return std::move(function);
    }

    Partial folded_app(std::span<Partial> premises) {
        Partial argument = many(premises.subspan(1));
        return app(premises[0], argument);
    }

    Partial many(std::span<Partial> premises) {
        Partial all;
        std::vector<Sketch> types;
        for (Partial& premise : premises) {
            types.push_back(premise.type);
            join(all, premise);
        }
        for (auto& [key, items] : all.env) {
            if (nests(proof_.system())) {
                items = {unifier_.bracket(std::move(items))};
            }
        }
        all.type = unifier_.tree(std::move(types));
        return all;
    }

    /// Makes a premise stand for its own premises.
    void open(Partial& spliced) {
        spliced.type = unifier_.splice(spliced.type);
        if (!nests(proof_.system())) {
            return;
        }
        for (auto& [key, items] : spliced.env) {
            const Sketch inside = unifier_.gap();
            unifier_.unify(unifier_.tree(std::move(items)),
                           unifier_.tree({unifier_.bracket({inside})}));
            items = {inside};
        }
    }

    Partial compact_many(const ProofStep& step, std::span<Partial> premises) {
        induction::Polynomial left = repeats_of(project_, proof_, step);
        const bool has_a_step = (left - 1).never_negative();
        if (step.unread || (!has_a_step && premises.size() != 1)) {
            return {unifier_.unknown(), {}, true};
        }
        auto premise = premises.begin();
        proof_.each_premise(proof_.index_of(step), [&](std::uint32_t above) {
            if (has_a_step && proof_.steps[above].written->is_spliced) {
                open(*premise);
            }
            ++premise;
        });
        Partial made = has_a_step ? many(premises) : std::move(premises.front());
        left = left - (has_a_step ? 1 : 0);
        if (const auto times = left.integer()) {
            for (std::int64_t done = 0; done < *times; ++done) {
                made = many({&made, 1});
            }
            return made;
        }
        made.type = nestings_.of_type(made.type, left);
        for (auto& [key, items] : made.env) {
            // One item stays one, which may tell the entries of two premises apart.
            items = has_a_step && !unifier_.is_gap(items.front())
                        ? std::vector{nestings_.of_type(items.front(), left)}
                        : nestings_.of_entry(std::move(items), left);
        }
        return made;
    }

    static void join(Partial& left, Partial& right) {
        left.vague = left.vague || right.vague;
        const bool swapped = left.env.size() < right.env.size();
        if (swapped) {
            left.env.swap(right.env);
        }
        for (auto& [key, items] : right.env) {
            std::vector<Sketch>& all = left.env[key];
            if (swapped) {
                all.swap(items);
            }
            all.insert(all.end(), items.begin(), items.end());
        }
    }

    // What is written replaces what was derived. Where the two clash, either may be the slip,
    // so neither is passed on to fix the types of other steps.
    void apply_written(const ProofStep& step, Partial& made) {
        if (const TypeId written = spelling_.meaning(step.type); written != Types::blank) {
            const Sketch claimed = unifier_.of(written);
            made.type = unifier_.unify(made.type, claimed) ? claimed : unifier_.unknown();
        }
        if (!step.entries) {
            return;
        }
        auto derived = std::exchange(made.env, {});
        for (const ProofEntry& entry : proof_.env(step)) {
            const Key key = key_of(step, entry.variable);
            const Sketch claimed = unifier_.of(spelling_.meaning(entry.spelt.tree));
            auto items = derived.extract(key);
            const bool agree =
                made.vague ||
                unifier_.unify(unifier_.tree(items ? items.mapped() : std::vector<Sketch>()),
                               claimed);
            made.env[key] = {agree ? unifier_.splice(claimed) : unifier_.gap()};
        }
        for (auto& [key, items] : derived) {
            if (!unifier_.unify(unifier_.tree(std::move(items)), unifier_.of(Types::empty))) {
                made.env[key] = {unifier_.gap()};
            }
        }
        made.vague = false;
    }

    void write_back() {
        for (std::size_t index = 0; index < proof_.steps.size(); ++index) {
            ProofStep& step = proof_.steps[index];
            if (!step.cited) {
                step.solved = unifier_.result(types_[index]);
            }
        }
        proof_.needs.clear();
        for (const Need& need : needs_) {
            proof_.needs[need.step].push_back({need.variable, unifier_.result(need.tree)});
        }
    }

    Project& project_;
    Store& store_;
    Spelling& spelling_;
    Abstraction& abstraction_;
    ProofTree& proof_;
    Unifier unifier_;
    Nestings nestings_;
    std::vector<Sketch> types_;
    std::vector<Partial> stack_;
    std::vector<Need> needs_;
    std::set<Symbol> followed_;
};

} // namespace

void infer_types(Project& project, Abstraction& abstraction, ProofTree& proof) {
    const auto lacks_type = [&](const ProofStep& step) {
        return is_unfilled(step) ||
               (step.written->uses(Rule::var) && project.spelling.has_blank(step.type));
    };
    if (any_of(proof.steps, lacks_type)) {
        Solver(project, abstraction, proof).run();
    }
}

} // namespace treeweigh
