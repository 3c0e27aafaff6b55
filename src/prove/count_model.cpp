#include "prove/count_model.hpp"

#include "core/lists.hpp"
#include "prove/fit_count.hpp"

namespace treeweigh {

using induction::Call;
using induction::Formula;
using induction::Obstacle;
using induction::Polynomial;
using induction::Unknown;

CountModel::CountModel(const induction::Setting& setting, std::span<const CheckedCase> cases,
                       Quantity count)
    : setting_(setting) {
    const auto if_exact = [](const induction::Bounds& known) {
        return known.is_exact() ? std::optional(known.lower.line()) : std::nullopt;
    };
    for (const Call& call : setting.proof.instances) {
        add(call, if_exact(induction::from_kernel(setting, setting.instances(call)).counts[count]),
            {});
    }
    for (const CheckedCase& one : cases) {
        const induction::Bounds own = induction::count_or_nothing([&] {
            Polynomial sum;
            for (std::size_t i = 0; i < one.fillings.size(); ++i) {
                const induction::Step& step = (*one.written)[i];
                require(one.fillings[i].trust <= induction::Trust::claim, Obstacle::step);
                if (step.rule) {
                    sum = sum + induction::added_by(*step.rule, count, [&] {
                              return stars_in(one.derived[i].judgment.type);
                          });
                } else if (!step.cited) {
                    sum = sum + induction::from_kernel(setting, one.fillings[i].inferred)
                                    .counts[count]
                                    .lower.line();
                }
            }
            return induction::Bounds::exactly(Formula(sum));
        });
        add(one.at, if_exact(own), one.cited);
    }
}

void CountModel::add(const Call& at, std::optional<Polynomial> own, std::vector<Call> cited) {
    Recurrence made{{}, {}, std::move(own), std::move(cited)};
    for (const induction::Value& argument : at.arguments) {
        induction::Match& pattern = made.patterns.emplace_back(induction::Match{Symbol{}});
        if (const auto* number = std::get_if<Formula>(&argument)) {
            const std::vector<Symbol> names = induction::unknown_numbers({&argument, 1});
            pattern = {names.empty() ? std::nullopt : std::optional(names.front()),
                       at_zero(number->line())};
            if (pattern.name &&
                number->line() != unchanged_number(names.front()) + pattern.number) {
                return;
            }
        } else if (const auto* type = std::get_if<TypeId>(&argument)) {
            const auto atom = setting_.opaques.atom_of(*type);
            const auto* parameter =
                atom ? std::get_if<induction::Parameter>(setting_.opaques.find(*atom)) : nullptr;
            if (parameter != nullptr) {
                pattern.name = parameter->name;
            } else {
                made.types.emplace_back(made.patterns.size() - 1, *type);
            }
        }
    }
    recurrences_[at.family].push_back(std::move(made));
}

/// Those of a type are its clauses.
const std::vector<CountModel::Recurrence>& CountModel::recurrences(std::uint32_t family) {
    const auto [entry, is_new] = recurrences_.try_emplace(family);
    for (std::size_t i = 0; is_new && i < setting_.program.at(family).size(); ++i) {
        const induction::Equation& clause = setting_.program.at(family)[i];
        const auto* body = std::get_if<TypeId>(&clause.body);
        entry->second.push_back(
            {clause.patterns, {}, body != nullptr ? std::optional(stars_in(*body)) : std::nullopt});
    }
    return entry->second;
}

const Polynomial& CountModel::stars_in(TypeId type) {
    if (!stars_.contains(type)) {
        count_stars(setting_.opaques, type, stars_,
                    [](TypeId opaque) { return Polynomial(Unknown::norm(opaque)); });
    }
    return stars_.at(type);
}

// NOLINTBEGIN(misc-no-recursion): `value_at` bounds the depth

std::int64_t CountModel::value(const Polynomial& count, const Numbers& numbers) {
    return count.at([&](Unknown unknown) {
        if (unknown.kind == Unknown::Kind::norm) {
            return opaque_value(TypeId{unknown.id}, numbers);
        }
        const auto entry = numbers.find(Symbol{unknown.id});
        require(entry != numbers.end(), Obstacle::arithmetic);
        return entry->second;
    });
}

std::int64_t CountModel::opaque_value(TypeId type, const Numbers& numbers) {
    const induction::Opaque& opaque =
        *setting_.opaques.find(setting_.opaques.atom_of(type).value());
    if (const auto* call = std::get_if<Call>(&opaque)) {
        const auto& clauses = setting_.program.at(call->family);
        if (!call->arguments.empty() || clauses.empty() ||
            !std::holds_alternative<induction::Shape>(clauses.front().body)) {
            return value(*call, numbers);
        }
    } else if (const auto entry = numbers.find(std::get<induction::Parameter>(opaque).name);
               entry != numbers.end()) {
        return entry->second;
    }
    open_types_.insert(type);
    return unit_ == type ? 1 : 0;
}

std::int64_t CountModel::value(const Call& call, const Numbers& numbers) {
    Point arguments;
    for (const induction::Value& argument : call.arguments) {
        if (const auto* number = std::get_if<Formula>(&argument)) {
            arguments.push_back(value(number->line(), numbers));
        } else {
            const auto* type = std::get_if<TypeId>(&argument);
            arguments.push_back(type != nullptr ? value(stars_in(*type), numbers) : 0);
        }
    }
    return value_at(call.family, arguments);
}

std::int64_t CountModel::value_at(std::uint32_t family, const Point& arguments) {
    constexpr int deepest = 150;
    constexpr std::size_t most_known = 200'000;
    const std::tuple key(unit_, family, arguments);
    if (const auto known = known_.find(key); known != known_.end()) {
        return known->second;
    }
    setting_.opaques.store().budget.poll();
    require(++depth_ < deepest && known_.size() < most_known, Obstacle::size);
    for (const Recurrence& next : recurrences(family)) {
        Numbers numbers;
        bool fits = true;
        for (std::size_t i = 0; fits && i < arguments.size(); ++i) {
            const auto& [name, least] = next.patterns[i];
            fits = name ? arguments[i] >= least : arguments[i] == least;
            numbers[name.value_or(Symbol{})] = arguments[i] - least;
        }
        if (!fits || any_of(next.types, [&](const auto& wanted) {
                return value(stars_in(wanted.second), numbers) != arguments[wanted.first];
            })) {
            continue;
        }
        require(next.own.has_value(), Obstacle::step);
        std::int64_t sum = value(next.own.value(), numbers);
        for (const Call& cited : next.cited) {
            require(!__builtin_add_overflow(sum, value(cited, numbers), &sum), Obstacle::size);
        }
        --depth_;
        return known_[key] = sum;
    }
    throw induction::Unsettled(Obstacle::clause);
}

// NOLINTEND(misc-no-recursion)

std::optional<Polynomial> CountModel::fit(const Call& head, std::size_t least) {
    std::vector<Symbol> unknowns;
    for (const Symbol name : induction::unknown_numbers(head.arguments)) {
        add_once(unknowns, name);
    }
    const auto with_unit = [&](std::optional<TypeId> unit) {
        unit_ = unit;
        depth_ = 0;
        return fit_count(
            unknowns, [&](const Point& point) { return value(head, values_at(unknowns, point)); },
            least);
    };
    // Parameters belong to their head. Atoms may hide behind what is known already.
    std::erase_if(open_types_, [&](TypeId type) {
        return std::holds_alternative<induction::Parameter>(
            *setting_.opaques.find(setting_.opaques.atom_of(type).value()));
    });
    const auto base = with_unit(std::nullopt);
    auto sum = base;
    for (const TypeId type : std::set(open_types_)) {
        const auto more = sum ? with_unit(type) : std::nullopt;
        sum = more ? std::optional(sum.value() +
                                   (*more - base.value()) * Polynomial(Unknown::norm(type)))
                   : std::nullopt;
    }
    return sum;
}

} // namespace treeweigh
