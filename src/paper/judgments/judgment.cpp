#include "paper/judgments/judgment.hpp"

#include "core/lists.hpp"
#include "paper/judgments/names.hpp"
#include "paper/judgments/terms_and_types.hpp"
#include "paper/judgments/weights.hpp"

#include <algorithm>

namespace treeweigh::latex {
namespace {

// NOLINTNEXTLINE(misc-no-recursion): `Input` bounds the depth
void read_environment(Input& in, WrittenJudgment& judgment) {
    if (const Items* text = in.scope.in_legend(in.items())) {
        in.move_to(in.items().size());
        in.inside(*text, in.surrounding(), [&] { read_environment(in, judgment); });
        return;
    }
    if (in.items().size() == 1 && among(text_of(in.items()), "epsilon varepsilon")) {
        in.take();
    }
    const std::string_view closing = in.accept("{") ? "}" : in.accept("(") ? ")" : "";
    while (!in.done() && !in.sees(closing)) {
        if (!in.accept("∅ ·")) {
            const std::size_t start = in.at();
            if (in.sees("[")) {
                throw Unread{Unread::Kind::schema, "brackets round an environment"};
            }
            const ExprId name = read_variable(in);
            if (!in.accept(": ↦")) {
                throw Unread{Unread::Kind::schema, quoted(in.items().subspan(start, 1))};
            }
            judgment.env.emplace_back(name, read_defining_type(in));
        }
        if (!in.accept(", ;")) {
            break;
        }
    }
    if (!closing.empty()) {
        in.expect(closing);
    }
}

Relation read_relation(Input& in) {
    if (in.accept("≥")) {
        return Relation::at_least;
    }
    if (in.accept("≤")) {
        return Relation::at_most;
    }
    in.accept("=");
    return Relation::exactly;
}

/// `show` calls a long weight w₁, w₂, …; a legend's `0` or `X` is a term.
ExprId read_claimed_value(Input& in) {
    const bool may_be_named = !in.done() && in.peek().text == "w";
    const Items* text = may_be_named ? in.scope.in_legend({&in.peek(), 1}) : nullptr;
    return text != nullptr ? in.whole(*text, in.take().where, read_weight) : read_weight(in);
}

std::optional<Quantity> read_quantity(Input& in) {
    for (const Quantity quantity : all_quantities) {
        if (in.sees_keyword(quantity_name(quantity)) && in.at() + 1 < in.items().size() &&
            in.items()[in.at() + 1].is_one_of("= ≥ ≤")) {
            in.take();
            return quantity;
        }
    }
    return std::nullopt;
}

void read_claims(Input& in, const Item& turnstile, WrittenJudgment& judgment) {
    // A subscript is more often the name of the system.
    const bool is_below = turnstile.sup.empty() && any_of(turnstile.sub, [](const Item& item) {
                              return item.kind == ItemKind::number || among(item.text, "X max ‖");
                          });
    const Items& claims = is_below ? turnstile.sub : turnstile.sup;
    if (claims.empty()) {
        return;
    }
    in.inside(claims, turnstile.where, [&] {
        do {
            const bool is_first = in.at() == 0;
            if (const auto quantity = read_quantity(in)) {
                const Relation relation = read_relation(in);
                judgment.named.push_back({*quantity, relation, read_claimed_value(in)});
            } else if (is_first) {
                judgment.relation = read_relation(in);
                judgment.claim = read_claimed_value(in);
            } else {
                throw Unread{Unread::Kind::other_system, "its judgments have several counters"};
            }
        } while (in.accept(","));
    });
}

} // namespace

WrittenJudgment read_judgment(Input& in, std::span<const Item> items) {
    while (items.back().is_one_of(". , ;")) {
        items = items.first(items.size() - 1);
    }
    WrittenJudgment made{items.front().where};
    for (const Item& item : items) {
        made.where = cover(made.where, item.where);
    }
    const auto turnstile =
        std::find_if(items.begin(), items.end(), [](const Item& item) { return item.is("⊢"); });
    made.turnstile = turnstile->where;
    const auto left = static_cast<std::size_t>(turnstile - items.begin());
    made.spelling = text_of(items.first(left)) + "⊢" + text_of(items.subspan(left + 1));
    if (items.size() == 1) {
        throw Unread{Unread::Kind::fragment, "a `⊢` with no judgment"};
    }
    if (!has(items.subspan(left), ":")) {
        throw Unread{Unread::Kind::other_system, "a judgment has no term and type"};
    }
    in.inside({items.begin(), turnstile}, made.turnstile, [&] { read_environment(in, made); });
    read_claims(in, *turnstile, made);
    in.inside({turnstile + 1, items.end()}, made.turnstile, [&] {
        made.term = read_defining_term(in);
        if (in.sees("{ [")) {
            throw Unread{Unread::Kind::fragment, "a substitution"};
        }
        in.expect(":");
        made.type = read_defining_type(in);
    });
    // A macro for the whole judgment is no news to one who reads the line.
    made.where.via = in.paper[made.type].where.via;
    return made;
}

void read_used_legend(Input& in) {
    while (!in.scope.unread.empty()) {
        const auto [number, items] = in.scope.unread.back();
        in.scope.unread.pop_back();
        const ExprId name = in.paper.abbreviations[number].name;
        const bool is_term = in.paper.name(name).sort == Sort::term;
        const ExprId body = in.whole(*items, {FileId{UINT32_MAX}}, is_term ? read_term : read_type);
        in.paper.abbreviations[number].body = body;
    }
}

} // namespace treeweigh::latex
