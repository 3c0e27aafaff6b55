#include "paper/judgments/terms_and_types.hpp"

#include "paper/judgments/names.hpp"
#include "paper/judgments/weights.hpp"

namespace treeweigh::latex {
// NOLINTBEGIN(misc-no-recursion): `Input` bounds the depth
namespace {

/// After a λ, or after one of its several binders.
ExprId read_abstraction(Input& in) {
    const std::size_t start = in.at() - 1;
    const ExprId binder = read_variable(in);
    if (in.sees(":")) {
        throw Unread{Unread::Kind::other_system, "its binders have types"};
    }
    if (in.accept(". ·")) {
        return in.make(Form::lam, start, {binder, read_term(in)});
    }
    if (!in.accept(", λ") && !in.sees_name()) {
        in.refuse("`.`");
    }
    return in.make(Form::lam, start, {binder, in.deeper(read_abstraction)});
}

ExprId read_binding(Input& in) {
    const std::size_t start = in.at() - 1;
    const ExprId binder = read_variable(in);
    in.expect("=");
    const ExprId bound = read_term(in);
    if (in.accept(";")) {
        return in.make(Form::let, start, {binder, bound, in.deeper(read_binding)});
    }
    if (!in.sees_keyword("in")) {
        in.refuse("`in`");
    }
    in.take();
    return in.make(Form::let, start, {binder, bound, read_term(in)});
}

ExprId read_star(Input& in) {
    const Item& item = in.peek();
    Mark mark;
    for (const Items* script : {&item.sub, &item.sup}) {
        for (const Item& part : *script) {
            if (part.is_one_of("↑ ↓") && !mark.upwards) {
                mark.upwards = part.is("↑");
            } else if (part.kind == ItemKind::number && !mark.step) {
                mark.step = value_of(part);
            } else if (!part.is_one_of("( ) ,")) {
                throw Unread{Unread::Kind::notation,
                             "`" + text_of({&item, 1}) + "` is no numbered ⋆"};
            }
            if (part.sub.size() == 1 && part.sub[0].kind == ItemKind::number) {
                mark.step = value_of(part.sub[0]);
            }
        }
    }
    in.take();
    const ExprId made = in.make(Form::star, in.at() - 1);
    in.paper.exprs[raw(made)].mark = mark;
    if (item.sup.size() == 1 && item.sup[0].kind == ItemKind::number) {
        in.scope.scripted.push_back({made, item.text, quoted({&item, 1}), item.text, true});
    }
    return made;
}

/// After the closing bracket, whose superscript says how many pairs there are.
ExprId finish_tree(Input& in, std::size_t start, std::vector<ExprId> items) {
    const Item& bracket = in.last();
    if (!bracket.sub.empty() || !is_arithmetic(bracket.sup)) {
        throw Unread{Unread::Kind::pattern, quoted({&bracket, 1})};
    }
    const ExprId tree = in.make(Form::tree, start, std::move(items));
    if (bracket.sup.empty()) {
        return tree;
    }
    in.paper.exprs[raw(tree)].written_out = false; // its place holds the superscript
    const ExprId pairs = in.whole(bracket.sup, bracket.where, read_weight);
    for (const ExprId letter : in.paper.letters(pairs)) {
        in.scope.indices.insert(in.paper.name(letter).key);
    }
    return in.make(Form::nest, start, {tree, pairs});
}

/// Dots before a defined tree splice it in. Any others stand for items that are left out.
ExprId read_item(Input& in) {
    const std::size_t start = in.at();
    if (!in.accept("…")) {
        return read_defining_type(in);
    }
    if (in.sees_name() || in.sees("[ []")) {
        const ExprId tree = read_type(in);
        if (in.scope.legend != nullptr || in.paper[tree].form != Form::name ||
            in.paper.name(tree).family) {
            return in.make(Form::splice, start, {tree});
        }
    }
    in.move_to(start);
    in.refuse("a type");
}

ExprId read_type_atom(Input& in) {
    const std::size_t start = in.at();
    if (in.sees("⋆")) {
        return read_star(in);
    }
    if (in.sees("[] ∅")) {
        in.take();
        return finish_tree(in, start, {});
    }
    if (in.accept("(")) {
        const ExprId inner = in.deeper(read_defining_type);
        in.expect(")");
        return inner;
    }
    if (in.accept("[")) {
        std::vector<ExprId> items;
        for (bool more = !in.sees("]") && !in.accept("· ."); more; more = in.accept(",")) {
            items.push_back(in.deeper(read_item));
        }
        in.close("]");
        return finish_tree(in, start, std::move(items));
    }
    if (in.sees("{")) {
        throw Unread{Unread::Kind::other_system, "its types are sets"};
    }
    if (!in.sees_name()) {
        in.refuse("a type");
    }
    if (const Item& item = in.peek(); (is_numeral(item) ? text_of(item.sub) : item.text) == "0" &&
                                      in.scope.in_legend({&item, 1}) == nullptr) {
        in.take();
        return in.make(Form::tree, start);
    }
    return read_name(in, Sort::type);
}

} // namespace

ExprId read_term(Input& in) {
    const std::size_t start = in.at();
    std::vector<ExprId> parts;
    for (;;) {
        if (in.accept("λ")) {
            parts.push_back(in.deeper(read_abstraction));
        } else if (in.sees_keyword("let")) {
            in.take();
            parts.push_back(in.deeper(read_binding));
        } else if (in.accept("(")) {
            parts.push_back(in.deeper(read_defining_term));
            in.expect(")");
        } else if (in.sees_name() || sees_corner(in)) {
            parts.push_back(read_name(in, Sort::term));
        } else {
            break;
        }
    }
    if (parts.empty()) {
        in.refuse("a term");
    }
    return parts.size() == 1 ? parts.front() : in.make(Form::app, start, std::move(parts));
}

ExprId read_type(Input& in) {
    const std::size_t start = in.at();
    const ExprId source = read_type_atom(in);
    return in.accept("→") ? in.make(Form::arrow, start, {source, in.deeper(read_type)}) : source;
}

ExprId read_defining_term(Input& in) { return read_abbreviating(in, Sort::term, read_term); }

ExprId read_defining_type(Input& in) { return read_abbreviating(in, Sort::type, read_type); }
// NOLINTEND(misc-no-recursion)

} // namespace treeweigh::latex
