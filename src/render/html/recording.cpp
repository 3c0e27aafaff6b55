#include "render/html/recording.hpp"

#include "analysis/witness.hpp"
#include "machines/iam.hpp"
#include "machines/tiam.hpp"

#include <stdexcept>

namespace treeweigh::html {
namespace {

constexpr std::uint32_t deepest_entry = 4;

Line size_of(const TapeEntry& entry) { return entry ? Line{entry->pointers(), 0} : one_bullet; }

/// Lists `entries` in preorder while there is room, and sums up what is left at each depth.
Stack stack_of(const std::vector<TapeEntry>& entries) {
    Stack stack;
    std::vector<std::pair<TapeEntry, std::uint32_t>> rest;
    for (std::size_t i = entries.size(); i-- > 0;) {
        rest.emplace_back(entries[i], 0);
        stack.size = stack.size + size_of(entries[i]);
    }
    while (!rest.empty()) {
        const auto [entry, depth] = rest.back();
        rest.pop_back();
        const bool fits = stack.entries.size() < most_entries && depth <= deepest_entry;
        if (fits && entry) {
            stack.entries.push_back(
                {Entry::Kind::logged, depth, size_of(entry), entry->occurrence()});
            const std::vector<LoggedPosition> inner = entry->log();
            for (std::size_t i = inner.size(); i-- > 0;) {
                rest.emplace_back(inner[i], depth + 1);
            }
            continue;
        }
        const Entry::Kind kind = fits ? Entry::Kind::bullets : Entry::Kind::cut;
        if (stack.entries.empty() || stack.entries.back().kind != kind ||
            stack.entries.back().depth != depth) {
            stack.entries.push_back({kind, depth});
        }
        stack.entries.back().size = stack.entries.back().size + size_of(entry);
    }
    return stack;
}

/// Follows the λIAM, and notes how to show each position that its states mention.
class TokenRecorder {
public:
    TokenRecorder(Spelling& spelling, SpeltTerm term)
        : code_(spelling.store().terms, spelling.meaning(term)), names_(spelling, code_, term),
          machine_(code_) {}

    Iam& machine() { return machine_; }

    TokenState state(Typesetter& typesetter, Recording& recording) const {
        const Position at = machine_.position();
        if (!recording.positions.contains(at)) {
            recording.positions[at] = typesetter.subterm(code_, names_, at);
            // Only a variable that the machine has stood on can be logged.
            if (code_.kind(at) == TermKind::bound) {
                recording.occurrences[at] = {typesetter.whole(names_.spelt(at)),
                                             typesetter.binder_context(code_, names_, at)};
            }
        }
        const std::vector<LoggedPosition> log = machine_.log();
        return {at, stack_of({log.begin(), log.end()}), stack_of(machine_.tape())};
    }

private:
    Code code_;
    Tracer names_;
    Iam machine_;
};

/// Follows the TIAM, whose type contexts count leaves where a `TypePath` counts items.
class StarRecorder {
public:
    StarRecorder(const Kernel& kernel, DerivationId root)
        : kernel_(kernel), types_(kernel.store().types), machine_(kernel, root) {
        for (std::size_t index = 0; index < types_.count(); ++index) {
            const auto type = id_at<TypeId>(index);
            leaves_.push_back(types_.kind(type) == TypeKind::tree
                                  ? add_stars(leaves(types_.front(type)), leaves(types_.last(type)))
                                  : std::uint64_t{types_.is_linear(type) ? 1U : 0U});
        }
    }

    Tiam& machine() { return machine_; }

    Spot spot(DrawnTree& tree, Typesetter& typesetter) const {
        const Reached reached = tree.draw_preorder(machine_.preorder());
        const TypeId type = kernel_.conclusion(machine_.judgment()).type;
        return {reached, reached.exact ? typesetter.star_in(type, path(type)) : Marked{}};
    }

private:
    [[nodiscard]] std::uint64_t leaves(TypeId type) const { return leaves_[raw(type)]; }

    /// Stops once it is longer than can be shown.
    [[nodiscard]] TypePath path(TypeId type) const {
        TypePath path;
        const auto layers = machine_.context();
        for (std::size_t i = layers.size(); i-- > 0 && path.size() <= type_levels;) {
            path.push_back(layers[i].in_target() ? 1 : 0);
            type = layers[i].in_target() ? types_.target(type) : types_.source(type);
            std::uint64_t leaf = layers[i].leaf;
            while (types_.is_tree(type) && path.size() <= type_levels) {
                const std::vector<TypeId> items = types_.items(type);
                std::uint32_t item = 0;
                for (; leaf >= leaves(items[item]); ++item) {
                    leaf -= leaves(items[item]);
                }
                path.push_back(item);
                type = items[item];
            }
        }
        return path;
    }

    const Kernel& kernel_;
    const Types& types_;
    Tiam machine_;
    std::vector<std::uint64_t> leaves_; ///< by `TypeId`
};

/// Leaves `machine` empty if its input is too large, so that the other machine runs alone.
template <class Machine, class... Arguments>
void try_start(std::optional<Machine>& machine, Arguments&... arguments) {
    try {
        machine.emplace(arguments...);
    } catch (const LimitReached&) {
        machine.reset();
    }
}

class Recorder {
public:
    Recorder(const Subject& subject, DrawnTree& tree, Typesetter& typesetter)
        : tree_(tree), typesetter_(typesetter) {
        try_start(token_, subject.spelling, subject.conclusion.term);
        if (tree.judgments() <= most_followed) {
            try_start(star_, subject.kernel, subject.root);
        }
    }

    void run(Recording& recording, const Witness& witness, ShownWitness& shown) {
        const std::uint64_t judgment = tree_.preorder(witness.premises);
        std::optional<Transition> taken;
        for (bool more = token_ || star_; more && recording.states.size() < most_states;) {
            const State& now = recording.states.emplace_back(state(taken, recording));
            if (!shown.state && now.space == witness.line && may_be_on(judgment, witness.star)) {
                shown.state = recording.states.size() - 1;
                shown.star = now.star; // without the TIAM, it may be another ⋆ of the same size
            }
            taken = step();
            more = taken.has_value();
        }
    }

private:
    bool may_be_on(std::uint64_t judgment, const Count& star) {
        return !star_ || (star_->machine().preorder() == judgment &&
                          std::min(star, Count(uncounted)) == star_->machine().star());
    }

    State state(std::optional<Transition> taken, Recording& recording) {
        State state{taken};
        if (star_) {
            state.direction = star_->machine().direction();
            state.space = star_->machine().branch_size();
            state.star = star_->spot(tree_, typesetter_);
        }
        if (token_) {
            const Iam& iam = token_->machine();
            if (star_ && (iam.direction() != state.direction || iam.space() != state.space)) {
                throw std::logic_error("the λIAM and the TIAM are in different states");
            }
            state.direction = iam.direction();
            state.space = iam.space();
            state.token = token_->state(typesetter_, recording);
        }
        return state;
    }

    std::optional<Transition> step() {
        if (!token_) {
            return star_.value().machine().step();
        }
        const auto taken = token_->machine().step();
        if (star_ && star_->machine().step() != taken) {
            throw std::logic_error("the λIAM and the TIAM took different transitions");
        }
        return taken;
    }

    DrawnTree& tree_;
    Typesetter& typesetter_;
    std::optional<TokenRecorder> token_;
    std::optional<StarRecorder> star_;
};

} // namespace

Recording record(const Subject& subject, std::uint64_t pointer_size, DrawnTree& tree,
                 Typesetter& typesetter) {
    Recording recording;
    const auto witness = Witnesses(subject.kernel).find_at(subject.root, pointer_size);
    if (!witness) { // then it is not a closed `⊢ t : ⋆` either
        return recording;
    }
    const Reached reached = tree.draw_path(witness->premises);
    const TypeId type = subject.kernel.conclusion(witness->step).type;
    ShownWitness shown{
        witness->line,
        Spot{reached, reached.exact ? typesetter.star_in(type, witness->type_path) : Marked{}}};
    if (subject.kernel.is_runnable(subject.root)) {
        Recorder(subject, tree, typesetter).run(recording, *witness, shown);
    }
    recording.witness = std::move(shown);
    return recording;
}

} // namespace treeweigh::html
