// The semantic actions of the grammar. Spirit does not undo an action when it backtracks, so
// the grammar never backtracks over one.
#pragma once

#include "core/symbols.hpp"
#include "problems/problem.hpp"
#include "read/deriv/excerpt.hpp"
#include "syntax/tree_builder.hpp"

#include <array>
#include <cstdint>
#include <optional>
#include <set>
#include <string_view>
#include <utility>
#include <vector>

namespace treeweigh {

class Actions {
public:
    Actions(Excerpt excerpt, FileId file, TextKind kind, Symbols& symbols, std::uint32_t max_depth);

    TreeBuilder out;
    std::vector<Problem> problems;

    /// The token that the grammar matched last, which is what an action acts on.
    std::string_view token;

    [[nodiscard]] bool is_reserved(std::string_view word) const;
    [[nodiscard]] Span place(std::string_view text) const {
        const auto offset = origin_ + static_cast<std::uint32_t>(text.data() - text_);
        return {out.tree.file, offset, offset + static_cast<std::uint32_t>(text.size())};
    }
    [[nodiscard]] char first_byte(Span where) const { return text_[where.offset - origin_]; }
    /// Of the last token.
    [[nodiscard]] Span here() const { return place(token); }

    /// Where `\lambda x` binds a variable called `lambda`, since that is used. Reading finds them,
    /// and must then start again with them.
    std::set<std::uint32_t> lambda_variables;

    /// Whether this `\lambda` is LaTeX's, which then lasts as long as the binders that follow.
    bool takes_latex_lambda(std::string_view command);

    /// The innermost bracket that is still open.
    [[nodiscard]] std::optional<Span> open_bracket() const;

    /// Drops the half-read definition, but remembers its name.
    void abandon(Status cause);

    // Brackets, and lists whose length an op needs.
    void open() {
        brackets_.push_back(here().offset);
        deepen();
    }
    void close() { brackets_.pop_back(); }
    void close_parentheses();
    void begin_list() { lists_.push_back({here().offset}); }
    void item() { ++lists_.back().items; }

    // Names, which wait on a stack while their arguments are read.
    void name();
    void term_name();
    void term_call() { call(NodeKind::term_call); }
    void type_name();
    void type_call() { call(NodeKind::type_call); }
    void citation() { call(NodeKind::cite); }

    // Terms
    void binder();
    void end_abstraction() { end_binders(NodeKind::lam); }
    void begin_binding();
    void end_binding();
    void end_let() { end_binders(NodeKind::let); }
    void missing_semicolon();

    // Types and numbers
    void end_tree();
    void end_arrows();
    /// For one whose text began with `begin_list`.
    template <NodeKind Kind>
    void end_operator() {
        out.add(Kind, 0, since(pop_list().offset));
    }
    void end_type() {
        const char* next = token.data() + token.size();
        if (*next != ',' && *next != ']') {
            look_for_long_arrow(next);
        }
    }
    void number();
    void factor() { out.add(NodeKind::factor, raw(intern_token()), here()); }
    void times_sign() { out.add(NodeKind::times, 1, here()); }
    void end_norm();
    void entry();

    template <NodeKind Kind>
    void op() {
        out.add(Kind, 0, here());
    }

    // Claims
    static std::optional<Quantity> quantity_named(std::string_view word);
    void begin_claims();
    void end_bare_claim() { out.step().relation = relation_; }
    void quantity();
    template <Relation Written>
    void relation() {
        relation_ = Written;
    }
    void begin_named_claim() { out.begin_named_claim(quantity_.value(), relation_); }
    void end_named_claim() { out.end_named_claim(); }
    void end_claims();

    // The `system` line
    static std::optional<System> system_named(std::string_view word);
    void system();
    [[nodiscard]] bool declares_flat_system() const { return declared_.types != System::tree; }
    void measure() { declared_.bare = quantity_named(token); }
    void end_system();

    // Steps
    void begin_step() {
        out.begin_step(here().offset);
        out.step().is_spliced = std::exchange(splices_next_, false);
    }
    void turnstile() { out.turnstile(here()); }
    void begin_term() { out.begin_term(); }
    void begin_type() { out.begin_type(); }
    void by() { out.begin_justification(); }
    void rule();
    void repeats();
    void splice_premise();
    void begin_premise();
    void end_step() { out.end_step(here().end); }

    template <Justification By>
    void justify() {
        out.step().by = By;
        mark();
    }
    void end_justification() { out.end_justification(since(mark_)); }

    // Definitions
    template <Sort Defined>
    void begin_clause() {
        out.begin_clause(Defined, intern_token(), here(), mark_);
    }
    void mark() { mark_ = here().offset; }
    void pattern_name() { out.tree.patterns.push_back({intern_token(), 0, here()}); }
    void pattern_number() { out.tree.patterns.push_back({std::nullopt, token_value(), here()}); }
    void pattern_offset() { out.tree.patterns.back().number = token_value(); }
    void end_clause();
    void import();
    void begin_request() { request_at_ = out.tree.size(); }
    void end_check() { out.tree.checks.push_back({request_at_, out.tree.size()}); }
    void end_whole() { out.tree.whole = Range{0, out.tree.size()}; }

private:
    struct Name {
        Symbol symbol;
        Span where;
    };
    struct LatexLambda {
        std::uint32_t offset;
        std::size_t binders; ///< that were open before it
    };
    struct List {
        std::uint32_t offset;
        std::uint32_t items = 0;
    };

    /// From there to the end of the last token.
    [[nodiscard]] Span since(std::uint32_t offset) const {
        return {out.tree.file, offset, here().end};
    }

    Symbol intern_token();
    [[nodiscard]] std::uint64_t token_value() const;
    Name pop_name();
    List pop_list();
    void call(NodeKind kind);
    void deepen() const {
        if (brackets_.size() + out.open_binders() + bindings_.size() > max_depth_) {
            refuse_depth();
        }
    }
    [[noreturn]] void refuse_depth() const;
    void long_number();
    void look_for_long_arrow(const char* at);
    void bind(Symbol symbol, Span where);
    void end_binders(NodeKind kind);

    const char* text_;
    std::uint32_t origin_;
    TextKind kind_;
    Symbols& symbols_;
    std::array<std::optional<Symbol>, 256> letters_; ///< most names, found without hashing
    std::uint32_t max_depth_;

    std::vector<std::uint32_t> brackets_;
    std::vector<List> lists_;
    std::vector<LatexLambda> latex_lambdas_;
    std::vector<Name> names_;
    std::vector<Name> bindings_; ///< the `let` bindings that are being read
    std::uint32_t mark_ = 0;     ///< where the definition or the justification began
    std::uint32_t request_at_ = 0;
    bool rejected_ = false; ///< the definition has an error that reading went on past
    bool splices_next_ = false;
    Span binding_end_;
    std::optional<Quantity> quantity_ = Quantity::space; ///< of the claim that is being read
    Relation relation_ = Relation::exactly;
    DeclaredSystem declared_;
};

} // namespace treeweigh
