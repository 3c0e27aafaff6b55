#include "find/statements.hpp"

#include "core/lists.hpp"
#include "syntax/symbolic.hpp"

#include <algorithm>

namespace treeweigh::find {

/// Writes the terms of all entries as one text, unfolding a family only where they differ.
class Statements::Generaliser {
public:
    using Column = std::vector<Place>;          ///< one for each cell
    using Indices = std::vector<std::uint32_t>; ///< likewise

    Generaliser(const Statements& owner, const Samples& samples)
        : places_(owner.places_), terms_(owner.kernel_.store().terms), names_(owner.names_),
          samples_(samples),
          innermost_(static_cast<std::size_t>(&samples.innermost() - samples.cells.data())) {}

    bool run() {
        Column all;
        for (const Cell& cell : samples_.cells) {
            all.push_back(cell.entry.place);
        }
        return write(all, Position::whole);
    }

    Statement made; ///< whose variables count from 0
    std::vector<std::pair<Indices, std::string>> free;

private:
    enum class Position : std::uint8_t { whole, function, argument };

    template <class Change>
    static Column mapped(Column column, Change change) {
        std::transform(column.begin(), column.end(), column.begin(), change);
        return column;
    }

    bool put(std::string text) {
        made.term.emplace_back(std::move(text));
        return true;
    }

    void start_with(const std::string& name) {
        if (made.head.empty() && made.binders.empty()) {
            made.head = name;
        }
    }

    [[nodiscard]] std::string name_at(Place place) const {
        const auto name = places_.name(place);
        const std::string text(name ? names_.symbols().text(*name) : "x");
        return text == "_" ? "x" : text;
    }

    bool write_variable(const Column& column) {
        Indices indices;
        for (const Place place : column) {
            indices.push_back(terms_.variable(places_.term(place)).number);
        }
        const auto depth = static_cast<std::uint32_t>(scope_.size());
        if (const std::uint32_t least = *std::min_element(indices.begin(), indices.end());
            least < depth) {
            return all_of(indices, [&](std::uint32_t index) { return index == least; }) &&
                   put(scope_[depth - 1 - least]);
        }
        for (std::uint32_t& index : indices) {
            index -= depth;
        }
        std::size_t number = 0;
        while (number < free.size() && free[number].first != indices) {
            ++number;
        }
        if (number == free.size()) {
            free.emplace_back(indices, name_at(column.back()));
        }
        start_with(free[number].second);
        made.term.emplace_back(id_at<VariableId>(number));
        return true;
    }

    // NOLINTBEGIN(misc-no-recursion): `room_` bounds the depth

    bool write_call(const Column& column, const std::vector<induction::Call>& calls) {
        const std::string name(
            names_.symbols().text(Symbol{calls.front().family / Symbolic::sorts}));
        start_with(name);
        put(name);
        for (std::size_t at = 0; at < calls.front().arguments.size(); ++at) {
            put(at == 0 ? "<" : ", ");
            Measured numbers;
            Column given;
            for (std::size_t i = 0; i < calls.size(); ++i) {
                const induction::Value& value = calls[i].arguments[at];
                if (const auto* term = std::get_if<TermId>(&value)) {
                    given.push_back(places_.argument(column[i], *term));
                } else if (const auto* number = std::get_if<induction::Formula>(&value)) {
                    numbers.emplace_back(samples_.cells[i].index, number->line().integer().value());
                }
            }
            if (numbers.size() == calls.size()) {
                const auto number = fit_number(samples_.axes, std::move(numbers));
                if (!number) {
                    return false;
                }
                made.term.emplace_back(*number);
            } else if (given.size() != calls.size() || !write(given, Position::whole)) {
                return false;
            }
        }
        return calls.front().arguments.empty() || put(">");
    }

    bool write_abstraction(const Column& column) {
        std::string name = name_at(column.back());
        while (!names_.is_plain(name) || contains(scope_, name)) {
            name += '\'';
        }
        made.binders.push_back(scope_.emplace_back(name));
        put("\\" + name + ". ");
        const bool is_one = write(part(column, 0), Position::whole);
        scope_.pop_back();
        return is_one;
    }

    /// Where another name leads to the family that the general entry has, that family.
    Column in_one_family(const Column& column) {
        constexpr int most_aliases = 4;
        const auto general = places_.call(column[innermost_]);
        return !general ? column : mapped(column, [&](Place own) {
            Place at = own;
            for (int round = 0; round < most_aliases && places_.call(at); ++round) {
                if (places_.call(at)->family == general->family) {
                    return at;
                }
                at = places_.unfolded(at);
            }
            return own;
        });
    }

    bool write(const Column& given, Position position) {
        const Column column = in_one_family(given);
        if (--room_ < 0) {
            return false;
        }
        std::vector<induction::Call> calls;
        for (const Place place : column) {
            if (auto call = places_.call(place)) {
                calls.push_back(std::move(*call));
            }
        }
        if (calls.size() == column.size() &&
            all_of(calls, [&](const auto& call) { return call.family == calls.front().family; })) {
            return write_call(column, calls);
        }
        if (!calls.empty()) {
            return write(
                mapped(column,
                       [&](Place at) { return places_.call(at) ? places_.unfolded(at) : at; }),
                position);
        }
        const TermKind kind = terms_.kind(places_.term(column.front()));
        if (any_of(column, [&](Place at) { return terms_.kind(places_.term(at)) != kind; })) {
            return false;
        }
        if (kind == TermKind::bound) {
            return write_variable(column);
        }
        const bool groups =
            kind == TermKind::lam ? position != Position::whole : position == Position::argument;
        return put(groups ? "(" : "") &&
               (kind == TermKind::lam ? write_abstraction(column)
                                      : write(part(column, 0), Position::function) && put(" ") &&
                                            write(part(column, 1), Position::argument)) &&
               put(groups ? ")" : "");
    }

    // NOLINTEND(misc-no-recursion)

    Column part(const Column& column, std::size_t which) {
        return mapped(column, [&](Place whole) { return places_.part(whole, which); });
    }

    Places& places_;
    const Terms& terms_;
    const NewNames& names_;
    const Samples& samples_;
    std::size_t innermost_;
    std::vector<std::string> scope_;
    int room_ = 400;
};

// NOLINTNEXTLINE(misc-no-recursion): an edge has one axis less
const Table* Statements::in_regions(const Table& lemma, Samples samples) {
    const auto bounds =
        least_bounds(samples, [&](const Samples& in) { return Generaliser(*this, in).run(); });
    if (!bounds) {
        throw NoPattern();
    }
    Table& region = regions_.emplace_back(Table{std::move(samples), *bounds});
    const Samples inner = region.samples.from(*bounds);
    Generaliser text(*this, inner);
    text.run();
    Statement& statement = of_region_[&region] = std::move(text.made);
    const std::size_t first = variables_.size();
    for (auto& piece : statement.term) {
        if (auto* variable = std::get_if<VariableId>(&piece)) {
            *variable = id_at<VariableId>(first + raw(*variable));
        }
    }
    for (const auto& [indices, wanted] : text.free) {
        const auto variable = id_at<VariableId>(variables_.size());
        variables_.push_back({wanted, variable, &statement});
        Samples trees = inner;
        for (std::size_t i = 0; i < indices.size(); ++i) {
            std::uint32_t& node = trees.cells[i].entry.node;
            indices_[{&lemma, node}][variable] = indices[i];
            node = raw(kernel_.store().envs.lookup(kernel_.conclusion(DerivationId{node}).env,
                                                   Variable::with_index(indices[i])));
        }
        for (const auto& entry : statement.entries) {
            apart_.emplace(entry.first, variable);
        }
        statement.entries.emplace_back(variable, std::move(trees));
    }
    region.add_edges([&](Samples edge) { return in_regions(lemma, std::move(edge)); });
    return &region;
}

bool Statements::can_state(const Table& lemma) {
    const auto [known, is_new] = regions_of_.emplace(&lemma, nullptr);
    try {
        known->second = is_new ? in_regions(lemma, lemma.samples) : known->second;
    } catch (const NoPattern&) {
        // Its steps must stand in some other lemma.
    }
    return known->second != nullptr;
}

std::pair<const Statement*, Numbers> Statements::at(const TableUse& lemma) const {
    for (TableUse use{regions_of_.at(lemma.table), lemma.arguments};;) {
        TableUse next = clause_for(use);
        if (next.table == use.table) {
            return {&of_region_.at(use.table), std::move(next.arguments)};
        }
        use = std::move(next);
    }
}

Samples Statements::types_of(const Table& lemma) const {
    Samples types = lemma.samples;
    for (Cell& cell : types.cells) {
        cell.entry.node = raw(kernel_.conclusion(DerivationId{cell.entry.node}).type);
    }
    return types;
}

VariableId Statements::leader(VariableId variable) const {
    while (variables_[raw(variable)].same_as != variable) {
        variable = variables_[raw(variable)].same_as;
    }
    return variable;
}

void Statements::link(const Table& lemma, std::uint32_t node, const Table& cited,
                      std::uint32_t cited_node, std::uint32_t binders) {
    for (const auto& [own, index] : indices_[{&lemma, node}]) {
        for (const auto& [other, cited_index] : indices_[{&cited, cited_node}]) {
            if (cited_index == index + binders) {
                variables_[raw(leader(other))].same_as = leader(own);
            } else {
                apart_.emplace(own, other);
            }
        }
    }
}

const std::string& Statements::name(VariableId variable, const std::vector<std::string>& letters) {
    const VariableId own = leader(variable);
    Free& shared = variables_[raw(own)];
    if (!shared.name.empty()) {
        return shared.name;
    }
    std::vector<std::string> barred = letters;
    for (const auto& [one, other] : apart_) {
        if (leader(one) == own || leader(other) == own) {
            barred.push_back(variables_[raw(leader(leader(one) == own ? other : one))].name);
        }
    }
    for (const Free& each : variables_) {
        if (leader(each.same_as) == own) {
            barred.insert(barred.end(), each.in->binders.begin(), each.in->binders.end());
        }
    }
    shared.name = shared.wanted;
    while (!names_.is_plain(shared.name) || contains(barred, shared.name)) {
        shared.name += '\'';
    }
    return shared.name;
}

} // namespace treeweigh::find
