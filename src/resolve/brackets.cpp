#include "resolve/brackets.hpp"

#include "problems/brackets.hpp"
#include "problems/reading.hpp"
#include "syntax/symbolic.hpp"

namespace treeweigh {

Value nest(ValueChecks& values, const Value& tree, const Value& times, const Site& site) {
    Spelling& spelling = values.project().spelling;
    Symbolic& symbolic = values.project().symbolic();
    const auto type = values.as_type(tree, site);
    const auto number = values.as_natural(times, site);
    if (!type || !number) {
        return {Failed{}, tree.node};
    }
    const auto* plain = std::get_if<std::uint64_t>(&*number);
    if (plain != nullptr && *plain > 0) {
        return {spelling.nested(*type, *plain - 1), tree.node};
    }
    const TypeId meaning = spelling.meaning(*type);
    const bool is_single = symbolic.has_one_item(meaning);
    const induction::Polynomial pairs =
        plain != nullptr ? 0 : symbolic.value(std::get<SymbolicNumber>(*number));
    if (!is_single && !(pairs - 1).never_negative()) {
        values.complain({fault::no_brackets_left,
                         values.at(tree, site),
                         {symbolic.exponent_text(pairs), Printable(*type)}},
                        site);
        return {Failed{}, tree.node};
    }
    if (plain != nullptr) {
        return {spelling.halves(*type).second, tree.node};
    }
    if (spelling.has_blank(*type)) {
        values.complain({fault::misplaced_blank, values.at(tree, site)}, site);
        return {Failed{}, tree.node};
    }
    return {symbolic.spell(
                is_single ? symbolic.opaques.nested(spelling.store().types.last(meaning), pairs)
                          : symbolic.opaques.nested(meaning, pairs - 1)),
            tree.node};
}

Value splice(ValueChecks& values, const Value& tree, std::uint32_t node, const Site& site) {
    const Project& project = values.project();
    const auto type = values.as_type(tree, site);
    if (!type) {
        return {Failed{}, node};
    }
    const TypeId meaning = project.spelling.meaning(*type);
    if (Types::is_blank(meaning) || !project.store.types.is_tree(meaning)) {
        values.complain(Problem(fault::splice_not_a_tree, project.tree(site.file).span(node),
                                {Printable(*type)})
                            .hint(hint::drop_the_dots),
                        site);
        return {Failed{}, node};
    }
    return {*type, node};
}

SpeltType concatenated(Spelling& spelling, SpeltType front, SpeltType back) {
    if (spelling.meaning(front) == Types::empty) {
        return back;
    }
    for (const SpeltType item : spelling.parts(back)) {
        spelling.store().budget.spend_quarter(); // a family can double its width at each instance
        front = spelling.append(front, item);
    }
    return front;
}

} // namespace treeweigh
