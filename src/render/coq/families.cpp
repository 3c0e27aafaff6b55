#include "render/coq/families.hpp"

#include "core/lists.hpp"
#include "induction/unfolder.hpp"
#include "render/coq/groups.hpp"

#include <fmt/format.h>

#include <utility>

namespace treeweigh::coq {
namespace {

using induction::Call;
using induction::Equation;
using induction::Match;

constexpr std::size_t most_regions = 200;
constexpr std::size_t most_choices = 10'000;

/// For each parameter, one number or all from one on.
struct Stretch {
    std::int64_t first = 0;
    bool is_open = true;
};
using Region = std::vector<Stretch>;

Region region_of(const std::vector<Match>& patterns) {
    Region region;
    for (const Match& pattern : patterns) {
        region.push_back({pattern.number, pattern.name.has_value()});
    }
    return region;
}

/// Appends regions that together are `from` without `taken`. They overlap, so that each says no
/// more of the arguments than it must.
void subtract(const Region& from, const Region& taken, std::vector<Region>& out) {
    for (std::size_t i = 0; i < from.size(); ++i) {
        if ((!from[i].is_open && from[i].first < taken[i].first) ||
            (!taken[i].is_open && taken[i].first < from[i].first)) {
            out.push_back(from);
            return;
        }
    }
    for (std::size_t i = 0; i < from.size(); ++i) {
        for (std::int64_t below = from[i].first; below < taken[i].first; ++below) {
            out.emplace_back(from)[i] = {below, false};
            if (out.size() > most_regions) {
                throw Refused("the patterns of a family overlap in too many ways");
            }
        }
        if (from[i].is_open && !taken[i].is_open) {
            out.emplace_back(from)[i] = {taken[i].first + 1, true};
        }
    }
}

/// The part of a region that none of these clauses matches.
std::vector<Region> left_by(std::span<const Equation> clauses, const Region& whole) {
    std::vector<Region> left{whole};
    for (const Equation& clause : clauses) {
        for (const Region& region : std::exchange(left, {})) {
            subtract(region, region_of(clause.patterns), left);
        }
    }
    return left;
}

std::string successors(std::int64_t count, std::string inside) {
    for (; count > 0; --count) {
        inside = fmt::format("(S {})", inside);
    }
    return inside;
}

/// Families whose recursion Coq would not see to end.
struct NotStructural {
    std::vector<std::size_t> families;
};

class FamilyWriter {
public:
    FamilyWriter(Expressions& expressions, const induction::Program& program)
        : expressions_(expressions), program_(program) {}

    FamilyTexts write() {
        for (bool grew = true; grew;) {
            grew = false;
            for (const auto& [family, signature] : expressions_.families) {
                if (uses_.try_emplace(family).second) {
                    survey(family);
                    grew = true;
                }
            }
        }
        std::string tactic;
        for (const Group& group : groups_of(uses_)) {
            const auto first = static_cast<std::uint32_t>(group.members.front());
            if (is_atom(program_, first)) {
                declare_atom(first);
                continue;
            }
            define(group);
            for (const std::size_t family : group.members) {
                tactic += add_equations(static_cast<std::uint32_t>(family));
            }
        }
        if (!tactic.empty()) {
            texts_.equations +=
                "Ltac unfold_family ::= lazymatch goal with\n" + tactic + "  end.\n";
        }
        return std::move(texts_);
    }

private:
    struct Clause {
        const Equation* written;
        std::vector<Region> regions; ///< where it is the first to match
        std::vector<Call> calls;
        bool is_known = true; ///< or else the proof never reads it
    };

    [[nodiscard]] const Signature& signature(std::uint32_t family) const {
        return expressions_.families.at(family);
    }

    /// Starts a scope with the clause's parameters.
    Expressions::Scope& enter(std::uint32_t family, const Equation& clause) {
        expressions_.scope = {};
        for (std::size_t i = 0; i < clause.patterns.size(); ++i) {
            if (const auto name = clause.patterns[i].name) {
                expressions_.scope.sorts[*name] = signature(family).parameters.at(i);
            }
        }
        return expressions_.scope;
    }

    std::string body(const Equation& clause) {
        const auto* term = std::get_if<TermId>(&clause.body);
        return term != nullptr ? expressions_.term(*term)
                               : expressions_.type(std::get<TypeId>(clause.body));
    }

    void survey(std::uint32_t family) {
        if (is_atom(program_, family)) {
            return;
        }
        const std::vector<Equation>& all = program_.at(family);
        for (std::size_t index = 0; index < all.size(); ++index) {
            const Equation& written = all[index];
            if (std::holds_alternative<induction::Shape>(written.body)) {
                throw Refused(fmt::format("`{}` has no definition", expressions_.own_name(family)));
            }
            Clause clause{&written,
                          left_by(std::span(all).first(index), region_of(written.patterns))};
            if (clause.regions.empty()) {
                continue;
            }
            clause.is_known = !std::holds_alternative<std::monostate>(written.body);
            enter(family, written).special = [&](const Call& call,
                                                 const std::vector<std::string>&) {
                clause.calls.push_back(call);
                clause.is_known = clause.is_known && program_.contains(call.family);
                return std::nullopt;
            };
            if (clause.is_known) {
                body(written);
            }
            expressions_.scope = {};
            if (!clause.is_known) {
                clause.calls.clear();
            }
            for (const Call& call : clause.calls) {
                uses_[family].insert(call.family);
            }
            clauses_[family].push_back(std::move(clause));
        }
    }

    void declare_atom(std::uint32_t family) {
        std::string sorts;
        for (const Sort sort : signature(family).parameters) {
            sorts += fmt::format("{} -> ", sort_name(sort));
        }
        texts_.atoms += fmt::format("Variable {} : {}linear.\n", signature(family).name, sorts);
    }

    // Recursion. Coq wants one parameter of each family to get smaller. A call that keeps it as it
    // is gets the body of its family in its place.

    /// By how much a call in a clause of `family` lowers the chosen parameter.
    std::optional<std::int64_t> fall(std::uint32_t family, const Equation& clause,
                                     const Call& call) {
        const Match& pattern = clause.patterns[chosen_.at(family)];
        const induction::Value& argument = call.arguments[chosen_.at(call.family)];
        const auto* number = std::get_if<induction::Formula>(&argument);
        if (number == nullptr) { // a parameter that stands alone
            const Expressions::Scope outer = std::exchange(expressions_.scope, {});
            enter(family, clause);
            expressions_.value(argument);
            const bool is_same = pattern.name == expressions_.scope.met.at(0).name;
            expressions_.scope = outer;
            return is_same ? std::optional(pattern.number) : std::nullopt;
        }
        induction::Polynomial matched(pattern.number);
        if (pattern.name) {
            matched = matched + induction::Polynomial(induction::Unknown::number(*pattern.name));
        }
        const auto by = (matched - number->line()).integer();
        return by && *by >= 0 && *by <= pattern.number ? by : std::nullopt;
    }

    bool is_structural() {
        Uses level; // the calls that lower nothing
        for (const auto& [family, position] : chosen_) {
            level[family];
            if (signature(family).parameters[position] != Sort::number) {
                return false;
            }
        }
        for (const auto& [family, position] : chosen_) {
            for (const Clause& clause : clauses_[family]) {
                for (const Call& call : clause.calls) {
                    const auto by =
                        chosen_.contains(call.family) ? fall(family, *clause.written, call) : 1;
                    if (!by) {
                        return false;
                    }
                    if (*by == 0) {
                        level[family].insert(call.family);
                    }
                }
            }
        }
        return none_of(groups_of(level), [](const Group& group) { return group.is_recursive; });
    }

    void choose_parameters(const Group& group) {
        for (std::size_t choice = 0; choice < most_choices; ++choice) {
            std::size_t rest = choice;
            for (const std::size_t member : group.members) {
                const auto family = static_cast<std::uint32_t>(member);
                const std::size_t arity = signature(family).parameters.size();
                chosen_[family] = arity == 0 ? 0 : rest % arity;
                rest = arity == 0 ? most_choices : rest / arity;
            }
            if (rest == 0 && is_structural()) {
                return;
            }
        }
        throw NotStructural{group.members};
    }

    void define(const Group& group) {
        chosen_.clear();
        if (group.is_recursive) {
            choose_parameters(group);
        }
        if (group.members.size() > 1) { // a member that is put in place is no longer called
            texts_.definitions += "Local Set Warnings \"-non-full-mutual\".\n";
        }
        const char* keyword = group.is_recursive ? "Fixpoint" : "Definition";
        for (const std::size_t member : group.members) {
            const auto family = static_cast<std::uint32_t>(member);
            const std::string order =
                group.is_recursive ? " {struct " + parameters(family)[chosen_.at(family)] + "}"
                                   : "";
            texts_.definitions += fmt::format(
                "{} {}{}{} : {} :={}", std::exchange(keyword, "\nwith"), signature(family).name,
                binders(family), order, sort_name(signature(family).sort), cases(family));
        }
        texts_.definitions += ".\n";
    }

    /// A position has the clauses' name for it, where they agree on one.
    std::vector<std::string> parameters(std::uint32_t family) {
        const Expressions::Scope outer = std::exchange(expressions_.scope, {});
        std::vector<std::string> names;
        for (const Sort sort : signature(family).parameters) {
            std::set<Symbol> given;
            for (const Clause& clause : clauses_[family]) {
                if (const auto name = clause.written->patterns[names.size()].name) {
                    given.insert(*name);
                }
            }
            const std::string own =
                given.size() == 1 ? expressions_.local(*given.begin(), sort) : "";
            names.push_back(
                own.empty() || contains(names, own) ? fmt::format("_{}", names.size() + 1) : own);
        }
        expressions_.scope = outer;
        return names;
    }

    std::string binders(std::uint32_t family) {
        std::string text;
        const std::vector<std::string> names = parameters(family);
        for (std::size_t i = 0; i < names.size(); ++i) {
            text += fmt::format(" ({} : {})", names[i], sort_name(signature(family).parameters[i]));
        }
        return text;
    }

    // NOLINTBEGIN(misc-no-recursion): `is_structural` has seen that these calls have no cycle

    std::string cases(std::uint32_t family) {
        const std::vector<std::string> names = parameters(family);
        const std::vector<Sort>& sorts = signature(family).parameters;
        const std::string unused = signature(family).sort == Sort::term ? "var 0" : "star";
        const Expressions::Scope outer = expressions_.scope;
        std::vector<std::string> matched;
        std::string rows;
        for (std::size_t i = 0; i < names.size(); ++i) {
            if (sorts[i] == Sort::number) {
                matched.push_back(names[i]);
            }
        }
        std::string only;
        bool is_plain = clauses_[family].size() == 1;
        for (const Clause& clause : clauses_[family]) {
            const Equation& written = *clause.written;
            std::set<std::int64_t> aliases;
            Expressions::Scope& scope = enter(family, written);
            scope.special = [&](const Call& call, std::vector<std::string> arguments) {
                return recursive_call(family, written, call, std::move(arguments), aliases);
            };
            for (std::size_t i = 0; i < names.size(); ++i) {
                if (sorts[i] != Sort::number) {
                    scope.replaced[written.patterns[i].name.value()] = names[i];
                }
            }
            only = clause.is_known ? body(written) : unused + " (* the proof never reads this *)";
            const std::vector<std::string> row = patterns(family, written, aliases);
            is_plain = is_plain && row == matched;
            rows += fmt::format("  | {} => {}\n", fmt::join(row, ", "), only);
        }
        expressions_.scope = outer;
        if (!left_by(program_.at(family), Region(names.size())).empty()) {
            rows += fmt::format("  | {} => {} (* it has no clause *)\n",
                                fmt::join(std::string(matched.size(), '_'), ", "), unused);
        }
        return is_plain ? " " + only
                        : fmt::format("\n  match {} with\n{}  end", fmt::join(matched, ", "), rows);
    }

    std::optional<std::string> recursive_call(std::uint32_t family, const Equation& clause,
                                              const Call& call, std::vector<std::string> arguments,
                                              std::set<std::int64_t>& aliases) {
        if (!chosen_.contains(call.family)) {
            return std::nullopt;
        }
        const std::int64_t by = fall(family, clause, call).value();
        const Match& pattern = clause.patterns[chosen_.at(family)];
        if (!pattern.name || by != pattern.number) {
            aliases.insert(by);
            arguments[chosen_.at(call.family)] = fmt::format("_less{}", by);
        }
        const std::string function =
            by > 0 ? signature(call.family).name
                   : fmt::format("(fun{} =>{})", binders(call.family), cases(call.family));
        return fmt::format("({} {})", function, fmt::join(arguments, " "));
    }

    // NOLINTEND(misc-no-recursion)

    /// Of the parameters that are numbers. An alias names what is left after so many `S`.
    std::vector<std::string> patterns(std::uint32_t family, const Equation& clause,
                                      const std::set<std::int64_t>& aliases) {
        std::vector<std::string> row;
        for (std::size_t i = 0; i < clause.patterns.size(); ++i) {
            if (signature(family).parameters[i] != Sort::number) {
                continue;
            }
            const Match& pattern = clause.patterns[i];
            expressions_.natural(pattern.number); // which refuses a large one
            std::string text = pattern.name ? expressions_.local(*pattern.name, Sort::number) : "O";
            for (std::int64_t by = pattern.number; by >= 0; --by) {
                if (aliases.contains(by) && chosen_.at(family) == i) {
                    text = fmt::format("({} as _less{})", text, by);
                }
                text = successors(by > 0 ? 1 : 0, text);
            }
            row.push_back(text);
        }
        return row;
    }

    /// Gives the family's case of the tactic `unfold_family`.
    std::string add_equations(std::uint32_t family) {
        const Signature& own = signature(family);
        std::vector<std::string> attempts;
        for (const Clause& clause : clauses_[family]) {
            for (const Region& region : clause.is_known ? clause.regions : std::vector<Region>()) {
                const std::string name = fmt::format("_{}_{}", own.name, attempts.size() + 1);
                texts_.equations += fmt::format("Lemma {} {}. Proof. clause. Qed.\n", name,
                                                equation(family, *clause.written, region));
                attempts.push_back("eapply " + name + "; matches");
            }
        }
        attempts.emplace_back("fail");
        return fmt::format("  | |- {} {} = _ => first [{}]\n", own.name,
                           fmt::join(std::string(own.parameters.size(), '_'), " "),
                           fmt::join(attempts, " | "));
    }

    std::string equation(std::uint32_t family, const Equation& clause, const Region& region) {
        Expressions::Scope& scope = enter(family, clause);
        std::string bound;
        std::string premises;
        std::string call = signature(family).name;
        for (std::size_t i = 0; i < region.size(); ++i) {
            const Match& pattern = clause.patterns[i];
            std::string meant = fmt::format("_{}", i + 1);
            call += " " + meant;
            bound += fmt::format("({} : {}) ", meant, sort_name(signature(family).parameters[i]));
            if (!region[i].is_open || region[i].first > 0) {
                const std::string rest = region[i].is_open ? fmt::format("_rest{}", i + 1) : "O";
                bound += region[i].is_open ? rest + " " : "";
                premises += fmt::format("{} = {} -> ", meant, successors(region[i].first, rest));
                meant = successors(region[i].first - pattern.number, rest);
            }
            if (pattern.name) {
                scope.replaced[*pattern.name] = meant;
            }
        }
        return fmt::format("{}: {}{} = {}", bound, premises, call, body(clause));
    }

    Expressions& expressions_;
    const induction::Program& program_;
    Uses uses_;
    std::map<std::uint32_t, std::vector<Clause>> clauses_; ///< those that can match
    std::map<std::uint32_t, std::size_t> chosen_;          ///< the position, for the group in hand
    FamilyTexts texts_;
};

/// Unfolds each call in the clause whose own clause is sure. With `U<n+1> = [V<n+2>]` and
/// `V<n+2> = [U<n>]`, only that shows that the recursion ends.
void unfold_calls(const induction::Setting& setting, const Signature& signature, Equation& clause) {
    induction::Bindings numbers;
    for (std::size_t i = 0; i < clause.patterns.size(); ++i) {
        if (const auto name = clause.patterns[i].name;
            name && signature.parameters[i] == Sort::number) {
            numbers[*name] =
                induction::Formula(induction::Polynomial(induction::Unknown::number(*name)));
        }
    }
    try {
        induction::Unfolder unfolder(setting);
        if (const auto* type = std::get_if<TypeId>(&clause.body)) {
            clause.body = unfolder.type(*type, numbers);
        } else if (const auto* term = std::get_if<TermId>(&clause.body)) {
            clause.body = unfolder.term(*term, numbers);
        }
    } catch (const induction::Unsettled&) {
        // It stays as it is, and may do.
    }
}

} // namespace

bool is_atom(const induction::Program& program, std::uint32_t family) {
    const auto clauses = program.find(family);
    return clauses == program.end() || all_of(clauses->second, [](const Equation& clause) {
               const auto* shape = std::get_if<induction::Shape>(&clause.body);
               return shape != nullptr && *shape == induction::Shape::linear;
           });
}

FamilyTexts define_families(Expressions& expressions, const induction::Setting& setting) {
    induction::Program program = setting.program;
    for (std::set<std::size_t> unfolded;;) {
        try {
            return FamilyWriter(expressions, program).write();
        } catch (const NotStructural& group) {
            for (const std::size_t member : group.families) {
                const auto family = static_cast<std::uint32_t>(member);
                if (!unfolded.insert(member).second) {
                    throw Refused(
                        fmt::format("the recursion of `{}` does not count one parameter down",
                                    expressions.own_name(family)));
                }
                for (Equation& clause : program.at(family)) {
                    unfold_calls(setting, expressions.families.at(family), clause);
                }
            }
        }
    }
}

} // namespace treeweigh::coq
