#include "syntax/rewrite.hpp"

#include "core/fold.hpp"
#include "core/under_binders.hpp"
#include "syntax/keywords.hpp"

#include <unordered_map>

namespace treeweigh {
FreshNames::FreshNames(Spelling& spelling, SpeltTerm term) : symbols_(spelling.store().symbols) {
    std::unordered_set<SpeltTerm> seen;
    for (std::vector<SpeltTerm> rest{term}; !rest.empty();) {
        const SpeltTerm next = rest.back();
        rest.pop_back();
        if (!seen.insert(next).second) {
            continue;
        }
        if (spelling.form(next) == TermForm::free) {
            free_.insert(spelling.name(next));
        }
        if (spelling.form(next) == TermForm::free || spelling.form(next) == TermForm::lam) {
            taken_.insert(spelling.name(next));
        }
        spelling.parts(next, rest);
    }
}

Symbol FreshNames::make(const std::string& wanted) {
    std::string name = wanted;
    while (is_keyword(name) || name == "auto" || !taken_.insert(symbols_.intern(name)).second) {
        const std::string suffix = name == wanted ? "" : std::to_string(++suffix_);
        name.assign(wanted).append("'").append(suffix);
    }
    return symbols_.intern(name);
}

SpeltTerm with_safe_binders(Spelling& spelling, SpeltTerm term, FreshNames& fresh) {
    const Store& store = spelling.store();
    std::unordered_map<Symbol, Symbol> renamed;
    const auto safe = [&](Symbol name) {
        const std::string_view text = store.symbols.text(name);
        if (!renamed.contains(name)) {
            const bool clashes = is_keyword(text) || fresh.is_free(name);
            renamed.emplace(name, clashes ? fresh.make(std::string(text)) : name);
        }
        return renamed.at(name);
    };
    std::unordered_map<SpeltTerm, SpeltTerm> memo;
    return fold(
        memo, term, [&](SpeltTerm next, std::vector<SpeltTerm>& out) { spelling.parts(next, out); },
        [&](SpeltTerm next, std::span<const SpeltTerm> parts) {
            if (spelling.form(next) == TermForm::bound) {
                return spelling.bound(store.terms.variable(spelling.meaning(next)).number,
                                      safe(spelling.name(next)));
            }
            return spelling.form(next) == TermForm::lam
                       ? spelling.lam(safe(spelling.name(next)), parts[0])
                       : spelling.with_parts(next, parts);
        });
}

SpeltTerm shifted(Spelling& spelling, SpeltTerm term, std::uint32_t by) {
    if (by == 0) {
        return term;
    }
    UnderBinders<SpeltTerm> memo;
    return with_dangling(spelling, memo, term, 0, [&](SpeltTerm variable) {
        const Variable meant = spelling.store().terms.variable(spelling.meaning(variable));
        return spelling.bound(meant.number + by, spelling.name(variable));
    });
}

std::optional<SpeltTerm> reduce(Spelling& spelling, SpeltTerm term) {
    const Terms& terms = spelling.store().terms;
    std::vector<SpeltTerm> arguments;
    for (term = spelling.unfold(term); terms.kind(spelling.meaning(term)) == TermKind::app;
         term = spelling.unfold(spelling.function(term))) {
        arguments.push_back(spelling.argument(term));
    }
    if (arguments.empty() || spelling.form(term) != TermForm::lam) {
        return std::nullopt;
    }
    // The redex is under no binder, so no index needs shifting.
    UnderBinders<SpeltTerm> memo;
    SpeltTerm reduct = with_dangling(spelling, memo, spelling.body(term), 0,
                                     [&](SpeltTerm) { return arguments.back(); });
    for (arguments.pop_back(); !arguments.empty(); arguments.pop_back()) {
        reduct = spelling.app(reduct, arguments.back());
    }
    return reduct;
}

} // namespace treeweigh
