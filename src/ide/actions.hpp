// The edits that an editor offers at a place in a file.
#pragma once

#include "repair/inspection.hpp"

namespace treeweigh {

struct Action {
    std::string title;
    std::string bytes;            ///< of the whole file afterwards
    std::optional<Span> remedies; ///< the errors in this stretch; nothing if it only rewrites
    bool preferred = false;
};

namespace api {

/// For the text between two offsets. Each has been checked to do what its title says.
std::vector<Action> actions(const Inspection& file, std::uint32_t offset, std::uint32_t end);

} // namespace api

} // namespace treeweigh
