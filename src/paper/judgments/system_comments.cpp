#include "paper/judgments/system_comments.hpp"

#include <algorithm>

namespace treeweigh::latex {

std::optional<DeclaredSystem> declared_system(const Document& document, const Comment& comment) {
    const std::string_view text = document.text(comment.where);
    std::size_t end = 0;
    const auto accept = [&](std::string_view word) {
        constexpr std::string_view blanks = " \t\r\n";
        const std::size_t start = std::min(text.find_first_not_of(blanks, end), text.size());
        const bool found = text.substr(start, text.find_first_of(blanks, start) - start) == word;
        end = found ? start + word.size() : end;
        return found;
    };
    if (!accept("system")) {
        return std::nullopt;
    }
    const auto types = std::find_if(all_systems.begin(), all_systems.end(),
                                    [&](System system) { return accept(system_name(system)); });
    if (types == all_systems.end()) {
        return std::nullopt;
    }
    DeclaredSystem declared{*types, usual_quantity(*types), comment.where};
    const auto count = std::find_if(all_quantities.begin(), all_quantities.end(),
                                    [&](Quantity bare) { return accept(quantity_name(bare)); });
    if (count != all_quantities.end()) {
        declared.bare = *count;
    } else if (accept("none")) {
        declared.bare.reset();
    }
    declared.where->end = comment.where.offset + static_cast<std::uint32_t>(end);
    return declared;
}

std::string system_comment(const DeclaredSystem& system) {
    const std::string types = "system " + std::string(system_name(system.types));
    return system.bare == usual_quantity(system.types)
               ? types
               : types + " " + std::string(system.bare ? quantity_name(*system.bare) : "none");
}

} // namespace treeweigh::latex
