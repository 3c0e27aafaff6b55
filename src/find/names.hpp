// Hands out the names of a text that is to stand beside the writer's definitions.
#pragma once

#include "resolve/declarations.hpp"

#include <set>
#include <string>

namespace treeweigh::find {

class NewNames {
public:
    NewNames(const Declarations& defined, FileId from) : defined_(defined), from_(from) {}

    [[nodiscard]] Symbols& symbols() const { return defined_.project().store.symbols; }

    /// Whether a variable or a parameter of this name would be read as just that.
    [[nodiscard]] bool is_plain(const std::string& name) const;

    [[nodiscard]] bool is_taken(Sort sort, const std::string& name) const;

    /// `wanted`, or else that with a number.
    std::string take(Sort sort, const std::string& wanted);

private:
    const Declarations& defined_;
    FileId from_;
    std::set<std::pair<Sort, std::string>> taken_;
};

} // namespace treeweigh::find
