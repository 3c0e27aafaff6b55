// Tells an error from a step that would hold if an undefined name stood for the right thing.
#pragma once

#include "paper/check/manuscript.hpp"

namespace treeweigh::paper {

struct Doubt {
    Sort sort{};
    std::string name;
};

/// Two opaque names are never the same thing, and no name stands for something that holds it.
std::optional<Doubt> doubt_behind(const Problem& problem, Project& project,
                                  const latex::Writer& writer);

} // namespace treeweigh::paper
