#include "read/deriv/actions.hpp"

#include "core/lists.hpp"
#include "problems/command.hpp"
#include "problems/reading.hpp"
#include "read/deriv/rule_names.hpp"
#include "read/deriv/scan.hpp"
#include "source/suggest.hpp"
#include "syntax/rule_shapes.hpp"

#include <algorithm>
#include <charconv>
#include <utility>

namespace treeweigh {
namespace {

constexpr std::size_t digits_in_a_node = 18; ///< `max_number` is 10 to this power

} // namespace

Actions::Actions(Excerpt excerpt, FileId file, TextKind kind, Symbols& symbols,
                 std::uint32_t max_depth)
    : out(file, excerpt.text.size()), token(excerpt.text.data(), 0), text_(excerpt.text.data()),
      origin_(excerpt.offset), kind_(kind), symbols_(symbols), max_depth_(max_depth) {}

bool Actions::is_reserved(std::string_view word) const {
    return kind_ == TextKind::term ? word == "let" || word == "in" : is_keyword(word);
}

std::optional<Span> Actions::open_bracket() const {
    return brackets_.empty()
               ? std::nullopt
               : std::optional(Span{out.tree.file, brackets_.back(), brackets_.back() + 1});
}

void Actions::abandon(Status cause) {
    rejected_ = false;
    splices_next_ = false;
    quantity_ = Quantity::space;
    brackets_.clear();
    lists_.clear();
    names_.clear();
    bindings_.clear();
    latex_lambdas_.clear();
    out.abandon(cause, here().end);
}

Symbol Actions::intern_token() {
    if (token.size() == 1) {
        std::optional<Symbol>& known = letters_.at(static_cast<unsigned char>(token[0]));
        return known ? *known : known.emplace(symbols_.intern(token));
    }
    return all_of(token, is_ascii) ? symbols_.intern(token) : symbols_.intern(normal_name(token));
}

std::uint64_t Actions::token_value() const {
    std::uint64_t value = 0;
    const auto result = std::from_chars(token.data(), token.data() + token.size(), value);
    if (result.ec != std::errc{} || value > max_number) {
        throw LimitReached(Limit::number, max_number);
    }
    return value;
}

void Actions::refuse_depth() const { throw LimitReached(Limit::nesting, max_depth_); }

void Actions::close_parentheses() {
    out.enclose(since(brackets_.back()));
    close();
}

Actions::List Actions::pop_list() {
    const List list = lists_.back();
    lists_.pop_back();
    return list;
}

void Actions::name() { names_.push_back({intern_token(), here()}); }

Actions::Name Actions::pop_name() {
    const Name name = names_.back();
    names_.pop_back();
    return name;
}

void Actions::term_name() {
    const Name name = pop_name();
    const bool own =
        any_of(bindings_, [&](const Name& bound) { return bound.symbol == name.symbol; });
    out.variable(name.symbol, name.where, own ? NodeKind::own_name : NodeKind::name);
    if (!latex_lambdas_.empty() && symbols_.text(name.symbol) == "lambda") {
        const SurfaceNode use = out.tree.node(out.tree.size() - 1);
        const LatexLambda innermost = latex_lambdas_.back();
        if (use.kind != NodeKind::bound || out.open_binders() - use.payload <= innermost.binders) {
            lambda_variables.insert(innermost.offset);
        }
    }
}

void Actions::type_name() {
    const Name name = pop_name();
    out.add(NodeKind::word, raw(name.symbol), name.where);
}

void Actions::call(NodeKind kind) {
    const Name name = pop_name();
    out.call(kind, name.symbol, pop_list().items, name.where, since(name.where.offset));
}

void Actions::bind(Symbol symbol, Span where) {
    out.bind(symbol, where);
    item();
    deepen();
}

void Actions::binder() { bind(intern_token(), here()); }

void Actions::end_binders(NodeKind kind) {
    for (List list = pop_list(); list.items > 0; --list.items) {
        out.unbind(kind, list.items == 1 ? since(list.offset) : here());
    }
    while (!latex_lambdas_.empty() && latex_lambdas_.back().binders >= out.open_binders()) {
        latex_lambdas_.pop_back();
    }
}

bool Actions::takes_latex_lambda(std::string_view command) {
    const std::uint32_t offset = place(command).offset;
    if (lambda_variables.contains(offset)) {
        return false;
    }
    latex_lambdas_.push_back({offset, out.open_binders()});
    return true;
}

void Actions::begin_binding() {
    bindings_.push_back({intern_token(), here()});
    deepen();
}

void Actions::end_binding() {
    binding_end_ = since(here().end);
    const Name name = bindings_.back();
    bindings_.pop_back();
    bind(name.symbol, name.where);
}

void Actions::missing_semicolon() {
    rejected_ = true;
    problems.push_back(
        {fault::missing_semicolon,
         binding_end_,
         {Quote{std::string(token)}, Quote{std::string(symbols_.text(out.innermost_binder()))}}});
}

void Actions::end_tree() {
    out.add(NodeKind::tree, pop_list().items, since(brackets_.back()));
    close();
}

void Actions::end_arrows() {
    for (std::uint32_t left = pop_list().items; left > 0; --left) {
        op<NodeKind::arrow>();
    }
}

void Actions::number() {
    if (quantity_ != Quantity::space && token.size() > digits_in_a_node) {
        long_number();
    } else {
        out.add(NodeKind::number, token_value(), here());
    }
}

// A count has no bound, so its digits are kept as a polynomial in 10^18.
void Actions::long_number() {
    std::size_t length = (token.size() - 1) % digits_in_a_node + 1;
    for (std::size_t at = 0; at < token.size(); at += std::exchange(length, digits_in_a_node)) {
        std::uint64_t part = 0;
        std::from_chars(token.data() + at, token.data() + at + length, part);
        if (at > 0) {
            out.add(NodeKind::number, max_number, here());
            times_sign();
        }
        out.add(NodeKind::number, part, here());
        if (at > 0) {
            op<NodeKind::plus>();
        }
    }
}

std::optional<Quantity> Actions::quantity_named(std::string_view word) {
    if (word.size() < 2) { // every claim asks, and most start with a number or a letter
        return std::nullopt;
    }
    for (const Quantity quantity : all_quantities) {
        if (word == quantity_name(quantity)) {
            return quantity;
        }
    }
    return word == "β" ? std::optional(Quantity::beta) : std::nullopt;
}

void Actions::begin_claims() {
    quantity_ = out.tree.system.bare;
    relation_ = Relation::exactly;
}

void Actions::quantity() {
    quantity_ = quantity_named(token);
    relation_ = Relation::exactly;
}

void Actions::end_claims() {
    quantity_ = Quantity::space;
    close();
}

std::optional<System> Actions::system_named(std::string_view word) {
    for (const System system : all_systems) {
        if (word == system_name(system)) {
            return system;
        }
    }
    return std::nullopt;
}

void Actions::system() {
    declared_.types = system_named(token).value();
    declared_.bare = usual_quantity(declared_.types);
}

void Actions::end_system() {
    SurfaceTree& tree = out.tree;
    declared_.where = since(mark_);
    if (tree.system.where || !tree.clauses.empty() || !tree.imports.empty() ||
        !tree.checks.empty()) {
        problems.emplace_back(fault::late_system, declared_.where);
    } else {
        tree.system = declared_;
    }
}

void Actions::end_norm() {
    out.add(NodeKind::norm, 0, since(brackets_.back()));
    close();
}

void Actions::entry() {
    const Name name = pop_name();
    out.add(NodeKind::entry, raw(name.symbol), name.where);
}

void Actions::rule() {
    justify<Justification::rule>();
    if (const auto named = rule_named(token)) {
        out.step().rule = *named;
        return;
    }
    out.step().by = Justification::misspelt;
    Problem problem(fault::unknown_rule, here(), {Quote{std::string(token)}});
    std::vector<std::string_view> names(all_rules.size());
    std::transform(all_rules.begin(), all_rules.end(), names.begin(), rule_name);
    const std::string suffix = lower_case(token.substr(2));
    const bool is_abstraction = suffix == "abs" || suffix == "lambda"; // as other texts call it
    if (const auto meant = is_abstraction ? rule_name(Rule::lam) : nearest(token, names)) {
        problem.hint(hint::did_you_mean, {Quote{std::string(*meant)}});
    }
    problems.push_back(problem.hint(hint::list_of_rules));
}

void Actions::repeats() {
    if (out.step().by == Justification::rule &&
        (out.step().rule != Rule::many || out.tree.system.types != System::tree)) {
        problems.emplace_back(out.step().rule == Rule::many ? fault::repeats_when_flat
                                                            : fault::repeats_other_rule,
                              here());
        out.step().by = Justification::misspelt;
    }
}

void Actions::splice_premise() {
    splices_next_ = out.step().uses(Rule::many);
    if (!splices_next_ && out.step().by != Justification::misspelt) {
        problems.emplace_back(fault::splice_in_other_rule, here());
        rejected_ = true;
    }
}

void Actions::begin_premise() {
    // A citation with premises is more likely a rule without its `T-`, which the citation's own
    // error will say.
    if (out.step().by == Justification::hole || out.step().by == Justification::automatic) {
        problems.emplace_back(fault::premises_after_citation, out.tree.justification(out.step()));
        out.step().by = Justification::misspelt;
    }
}

void Actions::look_for_long_arrow(const char* at) {
    bool same_line = true;
    for (; *at == ' ' || *at == '\t' || *at == '\n'; ++at) {
        same_line = same_line && *at != '\n';
    }
    if (at[0] == '-' && at[1] == '-' && at[2] == '>') {
        problems.emplace_back(same_line ? fault::long_arrow : fault::long_arrow_below,
                              place({at, 3}));
        rejected_ = rejected_ || same_line;
    }
}

void Actions::end_clause() {
    out.end_clause(here().end);
    if (std::exchange(rejected_, false)) {
        out.tree.clauses.back().status = Status::invalid;
    }
}

void Actions::import() {
    out.tree.imports.push_back({std::string(token.substr(1, token.size() - 2)), here()});
}

} // namespace treeweigh
