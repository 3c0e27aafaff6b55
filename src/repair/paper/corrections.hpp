// What to write in a paper in place of a wrong weight or type, in its author's notation.
#pragma once

#include "check/check.hpp"
#include "repair/paper/authors_notation.hpp"

#include <map>
#include <memory>
#include <tuple>

namespace treeweigh::repair {

/// Of one paper at a time. It learns the notation at the first error that needs it.
class Corrections {
public:
    /// Adds a hint to each problem that knows the weight or the type that its step needs.
    void add_to(CheckFindings& found);

    const latex::AuthorsNotation& notation(const std::shared_ptr<paper::Reading>& reading);

private:
    enum class Role : std::uint8_t { weight, type, entry };

    /// A part of a judgment that a problem may point at, and the text that its correction replaces.
    struct Target {
        Span pointed;
        Span replaced;
    };

    void add_to(Problem& problem, CheckFindings& found);
    void find_targets();

    std::shared_ptr<paper::Reading> reading_;
    std::optional<latex::AuthorsNotation> notation_;
    std::map<std::tuple<Role, std::string_view, std::uint32_t>, Target>
        targets_; ///< by file and end
};

} // namespace treeweigh::repair
