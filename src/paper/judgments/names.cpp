#include "paper/judgments/names.hpp"

#include "core/lists.hpp"
#include "paper/figures/vocabulary.hpp"
#include "paper/judgments/indices.hpp"
#include "paper/judgments/own_proofs.hpp"
#include "paper/judgments/terms_and_types.hpp" // cycle: an argument may be a type
#include "paper/judgments/weights.hpp"         // cycle: or a number

#include <array>

namespace treeweigh::latex {
namespace {

constexpr std::size_t longest_word = 40;

bool is_index_letter(const Item& item) {
    return item.kind == ItemKind::name && item.text.size() == 1 && item.text[0] >= 'a';
}

std::string shown_name(std::span<const Item> spelt) {
    Item first = spelt.front();
    first.text = in_unicode(first.text);
    first.font.clear();
    if (!is_arithmetic(first.sup)) {
        first.sup.clear();
    }
    return text_of({&first, 1}) + text_of(spelt.subspan(1));
}

/// Whether it stands right after the other, as the letters of a word do.
bool continues(const Item& item, const Item& before) {
    return item.kind <= ItemKind::number && !is_numeral(item) && before.kind == ItemKind::name &&
           !item.spaced && item.font == before.font && before.is_plain();
}

// NOLINTBEGIN(misc-no-recursion): `Input` bounds the depth

/// `t_{n+1}` is `t<n+1>`, and `x_1` may be `x1`. A superscript that is no number is a remark
/// on a type with an index, as the list of atoms is in `T_n^{\vec A}`.
std::optional<std::string> family_of(Input& in, Sort sort, std::span<const Item> spelt,
                                     std::vector<ExprId>& arguments) {
    const Item& head = spelt.front();
    std::vector<std::span<const Item>> given;
    split_at_commas(head.sub, given);
    if (spelt.size() > 1) {
        split_at_commas(spelt.subspan(2, spelt.size() - 3), given);
    }
    const std::size_t without_remark =
        sort == Sort::type && !given.empty() && !is_arithmetic(head.sup) ? given.size() : SIZE_MAX;
    split_at_commas(head.sup, given);
    const std::string index = text_of(head.sub);
    if (is_numeral(head) && in.scope.has_one_kind_of_numeral &&
        in.defined.contains({sort, index}) && is_digit(index[0]) &&
        !in.defined.contains({sort, head.text})) {
        return index;
    }
    for (const std::string& stem : {head.text, in_unicode(head.text)}) {
        const auto found = in.defined.find({sort, stem});
        if (found != in.defined.end() &&
            (found->second == given.size() || found->second == without_remark)) {
            for (const auto argument : std::span(given).first(found->second)) {
                const bool is_number = is_arithmetic(argument);
                arguments.push_back(
                    in.whole(argument, head.where, is_number ? read_weight : read_type));
            }
            return stem;
        }
        for (const std::string& flat : {stem + index, (stem + "_").append(index)}) {
            const auto plain = in.defined.find({sort, flat});
            if (given.size() == 1 && !index.empty() && plain != in.defined.end() &&
                plain->second == 0) {
                return flat;
            }
        }
    }
    return std::nullopt;
}

struct Corners {
    std::string_view open;
    std::string_view close;
    std::string_view name;
};

const Corners* corners_at(const Input& in) {
    static constexpr std::array all{Corners{"\\ulcorner", "\\urcorner", "corner"},
                                    Corners{"\\lceil", "\\rceil", "ceil"},
                                    Corners{"\\lfloor", "\\rfloor", "floor"}};
    for (const Corners& pair : all) {
        if (!in.done() && in.peek().text == pair.open) {
            return &pair;
        }
    }
    return nullptr;
}

/// What stands between the corners is the index of the name.
Item read_cornered(Input& in, const Corners& corners) {
    Item name{ItemKind::name, std::string(corners.name), "", in.take().where};
    while (!in.done() && in.peek().text != corners.close) {
        name.sub.push_back(in.take());
    }
    if (in.done() || !in.peek().is_plain()) {
        in.refuse("`" + std::string(corners.close) + "`");
    }
    name.where = cover(name.where, in.take().where);
    return name;
}

/// Types are never juxtaposed, so there `Nat` is one name. In a term, only one that is defined is.
Item read_word(Input& in, Sort sort) {
    if (const Corners* corners = corners_at(in)) {
        return read_cornered(in, *corners);
    }
    Item longest = in.take();
    Item joined = longest;
    const std::span<const Item> items = in.items();
    for (std::size_t next = in.at(); next < items.size() && next < in.at() + longest_word &&
                                     continues(items[next], items[next - 1]);
         ++next) {
        const std::string text = joined.text + items[next].text;
        joined = items[next];
        joined.text = text;
        if (sort == Sort::type || in.defined.contains({sort, text})) {
            longest = joined;
            in.move_to(next + 1);
        }
    }
    return longest;
}

void note_differences(Input& in, const Item& name) {
    std::vector<std::span<const Item>> indices;
    split_at_commas(name.sub, indices);
    split_at_commas(name.sup, indices);
    for (const auto index : indices) {
        if (index.size() > 2 && is_arithmetic(index) && !index.front().is_one_of("+ -") &&
            has(index.first(index.size() - 1), "-")) {
            in.scope.differences.push_back(in.whole(index, name.where, read_weight));
        }
    }
}

} // namespace

bool is_arithmetic(std::span<const Item> items) {
    return all_of(items, [](const Item& item) {
        return item.kind == ItemKind::number || is_index_letter(item) ||
               item.is_one_of("+ - ( ) · ,");
    });
}

bool sees_corner(const Input& in) { return corners_at(in) != nullptr; }

ExprId read_variable(Input& in) {
    if (!in.sees_name() && !in.sees("_")) {
        in.refuse("a variable");
    }
    const auto spelt = std::span(&in.take(), 1);
    in.paper.names.push_back(
        {Sort::term, key_of(in, spelt), shown_name(spelt), {}, Denotes::variable});
    in.scope.variables.insert(in.paper.names.back().key);
    return in.make(Form::name, in.at() - 1, {}, in.paper.names.size() - 1);
}

ExprId read_name(Input& in, Sort sort) {
    const std::size_t start = in.at();
    Items spelt{read_word(in, sort)};
    const std::size_t brackets = in.at();
    for (std::size_t depth = 0; !in.done() && (depth > 0 || (in.at() == brackets && in.sees("⟨")));
         in.take()) {
        depth = depth + (in.sees("⟨") ? 1U : 0U) - (in.sees("⟩") ? 1U : 0U);
        spelt.push_back(in.peek());
    }
    if (spelt.size() > 1 && (spelt.size() == 2 || !spelt.back().is("⟩"))) {
        in.refuse("`⟩`");
    }
    for (const Item& item : spelt[0].sub) {
        if (is_index_letter(item)) {
            in.scope.indices.insert(item.text);
        }
    }
    Name made{sort, "", shown_name(spelt)};
    std::vector<ExprId> arguments;
    if (!in.scope.titles.empty() && read_legend_family(in, spelt, made, arguments)) {
        // Its clauses have been read too.
    } else if (const Items* body = in.scope.in_legend(spelt)) {
        const auto [entry, is_new] = in.scope.abbreviations.try_emplace(
            {sort, legend_key(spelt)}, in.paper.abbreviations.size());
        if (is_new) {
            in.scope.unread.emplace_back(entry->second, body);
            in.paper.abbreviations.push_back({id_at<ExprId>(in.paper.exprs.size()), {}, true});
        }
        made.denotes = Denotes::definition;
        made.definition = entry->second;
    } else if (in.scope.legend == nullptr) {
        made.family = family_of(in, sort, spelt, arguments);
        if (!made.family && spelt.size() > 1) {
            throw Unread{Unread::Kind::fragment, "the context `" + made.shown + "`"};
        }
        if (!made.family) {
            note_differences(in, spelt[0]);
        }
    }
    made.key = key_of(in, spelt);
    if (made.family && !spelt[0].sup.empty() && is_arithmetic(spelt[0].sup)) {
        in.scope.scripted.back().has_exponent = false; // it is an argument
    }
    in.paper.names.push_back(std::move(made));
    return in.make(Form::name, start, std::move(arguments), in.paper.names.size() - 1);
}

ExprId read_abbreviating(Input& in, Sort sort, Phrase phrase) {
    const std::size_t start = in.at();
    ExprId name = phrase(in);
    if (!in.sees(":= =: =")) {
        return name;
    }
    const std::size_t sign = in.at();
    in.take();
    ExprId body = phrase(in);
    auto spelt = in.items().subspan(sign + 1, in.at() - sign - 1);
    if (in.paper[body].form == Form::name &&
        (in.items()[sign].is("=:") || in.paper[name].form != Form::name)) {
        std::swap(name, body);
        spelt = in.items().subspan(start, sign - start);
    }
    if (in.paper[name].form != Form::name) {
        throw Unread{Unread::Kind::notation, "neither side of an equation is a name"};
    }
    const auto [entry, is_new] = in.scope.abbreviations.try_emplace({sort, in.paper.name(name).key},
                                                                    in.paper.abbreviations.size());
    if (is_new) {
        in.paper.abbreviations.push_back({name, body});
        in.scope.bodies[entry->second] = text_of(spelt);
    } else if (in.scope.bodies[entry->second] != text_of(spelt)) {
        throw Unread{Unread::Kind::notation,
                     "`" + in.paper.name(name).shown + "` is defined twice"};
    }
    return body;
}
// NOLINTEND(misc-no-recursion)

} // namespace treeweigh::latex
