// The first states of a run, as the λIAM and the TIAM give them, and the witness among them.
#pragma once

#include "render/html/drawn_tree.hpp"
#include "render/html/formula.hpp"

#include <cstdint>
#include <map>
#include <optional>
#include <vector>

namespace treeweigh::html {

inline constexpr std::size_t most_states = 2000;
inline constexpr std::size_t most_entries = 30; ///< of a log or a tape, at all depths

/// The TIAM unfolds the derivation first, and a larger one would take seconds.
inline constexpr std::uint64_t most_followed = 3'000'000;

/// An occurrence of ⋆. Its type is empty unless the judgment is drawn.
struct Spot {
    Reached judgment;
    Marked type;
};

/// A log or a tape is a list of these, each logged position followed by its own log.
struct Entry {
    enum class Kind : std::uint8_t { bullets, logged, cut };

    Kind kind{};
    std::uint32_t depth = 0; ///< the logged positions round it
    Line size;
    Position occurrence{};
};

struct Stack {
    std::vector<Entry> entries;
    Line size;
};

struct TokenState {
    Position position{};
    Stack log;
    Stack tape;
};

struct State {
    std::optional<Transition> transition; ///< the one that led here
    Direction direction{};
    Line space;
    std::optional<Spot> star;        ///< if the TIAM can take the derivation
    std::optional<TokenState> token; ///< if the λIAM can take the term
};

struct Occurring {
    InkedText variable;
    InkedText context;
};

struct ShownWitness {
    Line line;
    std::optional<Spot> star;
    std::optional<std::size_t> state; ///< if it is among those recorded
};

struct Recording {
    std::vector<State> states; ///< none, where no machine applies
    std::map<Position, Marked> positions;
    std::map<Position, Occurring> occurrences;
    std::optional<ShownWitness> witness;
};

/// Draws the judgments that the witness and the run need. Requires tree types.
Recording record(const Subject& subject, std::uint64_t pointer_size, DrawnTree& tree,
                 Typesetter& typesetter);

} // namespace treeweigh::html
