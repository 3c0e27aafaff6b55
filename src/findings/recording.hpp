// What the page shows: the first states of both machines, the witness, and the tree round them.
#pragma once

#include "findings/drawn_tree.hpp"
#include "findings/results.hpp"
#include "machines/code.hpp"

#include <cstdint>
#include <optional>
#include <vector>

namespace treeweigh {

inline constexpr std::size_t most_recorded_states = 2000;
inline constexpr std::size_t most_token_entries = 30; ///< of a log or a tape, at all depths

/// The TIAM unfolds the derivation first, and a larger one would take seconds.
inline constexpr std::uint64_t most_followed = 3'000'000;

/// The way to a ⋆ may be cut once it is longer than this.
inline constexpr std::size_t type_levels = 40;

/// An occurrence of ⋆.
struct StarSpot {
    Reached judgment;
    TypeId type{};
    std::vector<std::uint32_t> path; ///< as `Witness::type_path`
};

/// A log or a tape is a list of these, each logged position followed by its own log.
struct TokenEntry {
    enum class Kind : std::uint8_t { bullets, logged, cut };

    Kind kind{};
    std::uint32_t depth = 0; ///< the logged positions round it
    Line size;
    Position occurrence{};
};

struct TokenStack {
    std::vector<TokenEntry> entries;
    Line size;
};

struct TokenState {
    Position position{};
    TokenStack log;
    TokenStack tape;
};

struct RecordedState {
    std::optional<Transition> transition; ///< the one that led here
    Direction direction{};
    Line space;
    std::optional<StarSpot> star;    ///< if the TIAM can take the derivation
    std::optional<TokenState> token; ///< if the λIAM can take the term
};

struct ShownWitness {
    Line line;
    std::optional<StarSpot> star;
    std::optional<std::size_t> state; ///< if it is among those recorded
};

struct SpeltCode {
    Code code;
    std::vector<SpeltTerm> subterms; ///< by `Position`

    [[nodiscard]] SpeltTerm spelt(Position at) const { return subterms[raw(at)]; }
};

struct Recording {
    Scale scale;
    DrawnTree tree;
    std::vector<RecordedState> states; ///< none, where no machine applies
    std::optional<SpeltCode> term;     ///< what the positions in the tokens refer to
    std::optional<ShownWitness> witness;
};

/// Runs the λIAM and the TIAM side by side. A flattened subject gets only its tree.
Recording record(const Subject& subject, std::optional<std::uint64_t> pointer_size);

} // namespace treeweigh
