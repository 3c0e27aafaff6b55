#include "elaborate/blanks.hpp"

#include "core/fold.hpp"

#include <map>

namespace treeweigh {

SpeltTerm fill(Spelling& spelling, SpeltTerm written, SpeltTerm other) {
    if (!spelling.has_blank(written) || written == Spelling::blank_term) {
        return written == Spelling::blank_term ? other : written;
    }
    const Terms& terms = spelling.store().terms;
    using Key = std::pair<SpeltTerm, SpeltTerm>;
    std::map<Key, SpeltTerm> memo;
    std::vector<SpeltTerm> parts;
    return fold(
        memo, {written, other},
        [&](Key key, std::vector<Key>& out) {
            if (key.first == key.second || !spelling.has_blank(key.first) ||
                terms.kind(spelling.meaning(key.first)) !=
                    terms.kind(spelling.meaning(key.second))) {
                return;
            }
            parts.clear();
            spelling.parts(key.first, parts);
            spelling.parts(spelling.unfold(key.second), parts);
            for (std::size_t i = 0; 2 * i < parts.size(); ++i) {
                out.emplace_back(parts[i], parts[i + parts.size() / 2]);
            }
        },
        [&](Key key, std::span<const SpeltTerm> filled) {
            if (key.first == Spelling::blank_term) {
                return key.second;
            }
            return filled.empty() ? key.first : spelling.with_parts(key.first, filled);
        });
}

SpeltType fill(Spelling& spelling, SpeltType written, TypeId other) {
    if (!spelling.has_blank(written)) {
        return written;
    }
    if (spelling.meaning(written) == Types::blank) {
        return spelling.plain(other);
    }
    const Types& types = spelling.store().types;
    using Key = std::pair<SpeltType, TypeId>;
    std::map<Key, SpeltType> memo;
    return fold(
        memo, {written, other},
        [&](Key key, std::vector<Key>& out) {
            const TypeId own = spelling.meaning(key.first);
            const TypeId given = key.second;
            if (!types.has_blank(own) || Types::is_blank(own) || Types::is_blank(given) ||
                !types.has_halves(own) || types.kind(own) != types.kind(given)) {
                return;
            }
            const auto [first, second] = spelling.halves(key.first);
            out = {{first, types.halves(given)[0]}, {second, types.halves(given)[1]}};
        },
        [&](Key key, std::span<const SpeltType> filled) {
            const TypeId own = spelling.meaning(key.first);
            if (own == Types::blank || (own == Types::blank_tree && types.is_tree(key.second))) {
                return spelling.plain(key.second);
            }
            if (filled.empty()) {
                return key.first;
            }
            return types.is_tree(own) ? spelling.append(filled[0], filled[1])
                                      : spelling.arrow(filled[0], filled[1]);
        });
}

bool compatible(Spelling& spelling, SpeltTerm left, SpeltTerm right) {
    return spelling.meaning(left) == spelling.meaning(right) ||
           spelling.meaning(fill(spelling, left, right)) ==
               spelling.meaning(fill(spelling, right, left));
}

bool compatible(Spelling& spelling, TypeId left, TypeId right) {
    return left == right || spelling.meaning(fill(spelling, spelling.plain(left), right)) ==
                                spelling.meaning(fill(spelling, spelling.plain(right), left));
}

} // namespace treeweigh
