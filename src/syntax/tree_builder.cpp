#include "syntax/tree_builder.hpp"

#include <algorithm>

namespace treeweigh {

TreeBuilder::TreeBuilder(FileId file, std::size_t text_size) {
    tree.file = file;
    // Pages that stay untouched cost nothing, while a vector that doubles is there twice.
    tree.nodes_.reserve(text_size / 2);
    tree.steps.reserve(text_size / 32);
}

void TreeBuilder::remember_expansion(Span where) {
    tree.expansions_.emplace(pair_key(where.offset, where.end), where.via);
}

void TreeBuilder::call(NodeKind kind, Symbol name, std::uint32_t count, Span of_name, Span whole) {
    add(NodeKind::count, count, whole);
    add(kind, raw(name), of_name);
}

// These nodes have no token of their own for a message to point at, so they take the place.
void TreeBuilder::enclose(Span parentheses) {
    const auto [kind, payload, index] = tree.node(tree.size() - 1);
    if (kind == NodeKind::app || kind == NodeKind::lam || kind == NodeKind::arrow ||
        kind == NodeKind::plus) {
        tree.nodes_.set(index, kind, {payload, parentheses.offset, parentheses.end});
        remember(parentheses);
    } else {
        add(NodeKind::group, 0, parentheses);
    }
}

void TreeBuilder::bind(Symbol name, Span where) {
    add(NodeKind::bind, raw(name), where);
    if (raw(name) >= level_of_.size()) {
        level_of_.resize(std::size_t{raw(name)} + 1);
    }
    binders_.push_back({name, level_of_[raw(name)]});
    level_of_[raw(name)] = static_cast<std::uint32_t>(binders_.size());
}

void TreeBuilder::close_scope() {
    level_of_[raw(binders_.back().name)] = binders_.back().hidden;
    binders_.pop_back();
}

void TreeBuilder::unbind(NodeKind kind, Span whole) {
    add(kind, 0, whole);
    close_scope();
}

void TreeBuilder::variable(Symbol name, Span where, NodeKind unbound) {
    const std::uint32_t level = raw(name) < level_of_.size() ? level_of_[raw(name)] : 0;
    if (level != 0) {
        add(NodeKind::bound, static_cast<std::uint32_t>(binders_.size()) - level, where);
    } else {
        add(unbound, raw(name), where);
    }
}

void TreeBuilder::begin_step(std::uint32_t offset) {
    open_steps_.push_back(static_cast<std::uint32_t>(tree.steps.size()));
    const std::uint32_t at = tree.size();
    tree.steps.push_back({offset, offset, offset, offset, offset, 0, at, at, at, at, at, at, at});
}

void TreeBuilder::turnstile(Span where) {
    step().claim_at = tree.size();
    step().named_at = UINT32_MAX; // until a named claim or the term begins
    step().turnstile_offset = where.offset;
    step().turnstile_length =
        static_cast<std::uint8_t>(std::min<std::uint32_t>(where.end - where.offset, UINT8_MAX));
    remember(where);
}

void TreeBuilder::begin_named_claim(Quantity quantity, Relation relation) {
    step().named_at = std::min(step().named_at, tree.size());
    tree.named_claims_.push_back({quantity, relation, {tree.size(), tree.size()}});
}

void TreeBuilder::end_justification(Span where) {
    step().end = tree.size();
    step().by_offset = where.offset;
    step().by_end = where.end;
    remember(where);
}

void TreeBuilder::end_step(std::uint32_t stop) {
    step().after = static_cast<std::uint32_t>(tree.steps.size());
    step().stop = stop;
    open_steps_.pop_back();
}

std::uint32_t TreeBuilder::next_in_body(Sort sort) const {
    return sort == Sort::derivation ? static_cast<std::uint32_t>(tree.steps.size()) : tree.size();
}

void TreeBuilder::begin_clause(Sort sort, Symbol name, Span of_name, std::uint32_t offset) {
    const auto patterns = static_cast<std::uint32_t>(tree.patterns.size());
    clause_ = {sort,          Status::valid,          name, of_name, {tree.file, offset, offset},
               {patterns, 0}, {next_in_body(sort), 0}};
}

void TreeBuilder::end_clause(std::uint32_t stop) {
    Clause& clause = tree.clauses.emplace_back(clause_.value());
    clause.whole.end = stop;
    clause.patterns.end = static_cast<std::uint32_t>(tree.patterns.size());
    clause.body.end = next_in_body(clause.sort);
    clause_.reset();
}

void TreeBuilder::abandon(Status cause, std::uint32_t stop) {
    while (!binders_.empty()) {
        close_scope();
    }
    if (!open_steps_.empty() && step().named_at > step().term_at) { // it stopped in a claim
        step().claim_at = step().named_at = step().term_at;
    }
    open_steps_.clear();
    if (clause_) {
        clause_->status = cause;
        end_clause(stop);
    }
}

} // namespace treeweigh
