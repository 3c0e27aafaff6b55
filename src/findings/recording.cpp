#include "findings/recording.hpp"

#include "analysis/witness.hpp"
#include "findings/trace.hpp"
#include "machines/iam.hpp"
#include "machines/tiam.hpp"

#include <stdexcept>

namespace treeweigh {
namespace {

constexpr std::uint32_t deepest_entry = 4;

Line size_of(const TapeEntry& entry) { return entry ? Line{entry->pointers(), 0} : one_bullet; }

/// Lists `entries` in preorder while there is room, and sums up what is left at each depth.
template <class Entry>
// NOLINTNEXTLINE(misc-no-recursion): bounded by `deepest_entry`
void list_entries(std::vector<TokenEntry>& listed, const std::vector<Entry>& entries,
                  std::uint32_t depth) {
    for (const TapeEntry entry : entries) {
        const bool fits = listed.size() < most_token_entries && depth <= deepest_entry;
        if (fits && entry) {
            listed.push_back(
                {TokenEntry::Kind::logged, depth, size_of(entry), entry->occurrence()});
            list_entries(listed, entry->log(), depth + 1);
            continue;
        }
        const TokenEntry::Kind kind = fits ? TokenEntry::Kind::bullets : TokenEntry::Kind::cut;
        if (listed.empty() || listed.back().kind != kind || listed.back().depth != depth) {
            listed.push_back({kind, depth});
        }
        listed.back().size = listed.back().size + size_of(entry);
    }
}

template <class Entry>
TokenStack stack_of(const std::vector<Entry>& entries) {
    TokenStack stack;
    list_entries(stack.entries, entries, 0);
    for (const TapeEntry entry : entries) {
        stack.size = stack.size + size_of(entry);
    }
    return stack;
}

/// Follows the TIAM, whose type contexts count leaves where a `StarSpot` counts items.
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

    StarSpot spot(DrawnTree& tree) const {
        const TypeId type = kernel_.conclusion(machine_.judgment()).type;
        return {tree.draw_preorder(machine_.preorder()), type, path(type)};
    }

private:
    [[nodiscard]] std::uint64_t leaves(TypeId type) const { return leaves_[raw(type)]; }

    /// Stops once it is longer than can be shown.
    [[nodiscard]] std::vector<std::uint32_t> path(TypeId type) const {
        std::vector<std::uint32_t> path;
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

/// A machine whose input is too large is left out, so that the other runs alone.
template <class Start>
void try_start(const Start& start) {
    try {
        start();
    } catch (const LimitReached&) {
        return;
    }
}

class Recorder {
public:
    Recorder(const Subject& subject, Recording& recording) : recording_(recording) {
        try_start([&] {
            Code code(subject.kernel.store().terms, subject.kernel.conclusion(subject.root).term);
            auto subterms = spell_positions(subject.spelling, code, subject.conclusion.term);
            iam_.emplace(
                recording.term.emplace(SpeltCode{std::move(code), std::move(subterms)}).code);
        });
        if (recording.tree.judgments() <= most_followed) {
            try_start([&] { star_.emplace(subject.kernel, subject.root); });
        }
    }

    void run(const Witness& witness, ShownWitness& shown) {
        const std::uint64_t judgment = recording_.tree.preorder(witness.premises);
        std::vector<RecordedState>& states = recording_.states;
        std::optional<Transition> taken;
        for (bool more = iam_ || star_; more && states.size() < most_recorded_states;) {
            const RecordedState& now = states.emplace_back(state(taken));
            if (!shown.state && now.space == witness.line && may_be_on(judgment, witness.star)) {
                shown.state = states.size() - 1;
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

    RecordedState state(std::optional<Transition> taken) {
        RecordedState state{taken};
        if (star_) {
            state.direction = star_->machine().direction();
            state.space = star_->machine().branch_size();
            state.star = star_->spot(recording_.tree);
        }
        if (iam_) {
            if (star_ && (iam_->direction() != state.direction || iam_->space() != state.space)) {
                throw std::logic_error("the λIAM and the TIAM are in different states");
            }
            state.direction = iam_->direction();
            state.space = iam_->space();
            state.token =
                TokenState{iam_->position(), stack_of(iam_->log()), stack_of(iam_->tape())};
        }
        return state;
    }

    std::optional<Transition> step() {
        if (!iam_) {
            return star_.value().machine().step();
        }
        const auto taken = iam_->step();
        if (star_ && star_->machine().step() != taken) {
            throw std::logic_error("the λIAM and the TIAM took different transitions");
        }
        return taken;
    }

    Recording& recording_;
    std::optional<Iam> iam_;
    std::optional<StarRecorder> star_;
};

} // namespace

Recording record(const Subject& subject, std::optional<std::uint64_t> pointer_size) {
    const Kernel& kernel = subject.kernel;
    Recording recording{
        Scale::of(kernel.store().terms, kernel.conclusion(subject.root).term, pointer_size),
        DrawnTree(subject)};
    // Every closed `⊢ t : ⋆` has a witness.
    const auto witness =
        subject.is_flat() ? std::nullopt
                          : Witnesses(kernel).find_at(subject.root, recording.scale.pointer_size);
    if (witness) {
        ShownWitness shown{witness->line,
                           StarSpot{recording.tree.draw_path(witness->premises),
                                    kernel.conclusion(witness->step).type, witness->type_path}};
        if (kernel.is_runnable(subject.root)) {
            Recorder(subject, recording).run(*witness, shown);
        }
        recording.witness = std::move(shown);
    }
    recording.tree.fill();
    return recording;
}

} // namespace treeweigh
