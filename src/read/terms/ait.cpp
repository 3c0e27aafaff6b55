// Whether a binding is recursive shows only at its end, but its binder must come first. So the text
// is first read into a list of moves, and those are then played to the builder.
#include "problems/command.hpp"
#include "problems/reading.hpp"
#include "read/deriv/scan.hpp"
#include "read/terms/dialects.hpp"
#include "syntax/tree_builder.hpp"

#include <unordered_map>

namespace treeweigh {
namespace {

enum class AitMove : std::uint8_t {
    variable,
    apply,
    bind,
    lam,
    let,
    begin_binding, ///< binds the name in its own definition, if that uses it
    end_binding,
};

struct AitStep {
    AitMove move{};
    Symbol name{};
    Span where;
    bool used = false; ///< of a binder, or of the variable's binder
};

class AitParser {
public:
    AitParser(Symbols& symbols, FileId file, const TermText& text)
        : symbols_(symbols), file_(file), text_(text), end_(text.text.data() + text.text.size()),
          token_(text.text.data(), 0), last_(token_) {
        advance();
    }

    std::vector<AitStep> steps;
    std::vector<Problem> problems;
    Notation notation;

    /// False if the text could not be read to its end.
    bool read() {
        open_.push_back({Part::whole});
        while (!open_.empty()) {
            if (open_.size() - 1 > max_nesting) {
                problems.push_back(limit_problem({Limit::nesting, max_nesting}, place(last_)));
                return false;
            }
            if (!read_piece()) {
                return false;
            }
        }
        return true;
    }

private:
    enum class Part : std::uint8_t {
        whole,
        parentheses,
        lam_body,
        definition,
        let_body,
        empty_let_body
    };

    /// A term that has begun and not ended.
    struct Open {
        Part part{};
        std::size_t binder = 0; ///< among the steps
        Span start;
        bool has_head = false;
    };

    void advance() {
        last_ = token_;
        token_ = scan::token_at(scan::skip_space(token_.data() + token_.size(), end_), end_);
    }

    bool take(std::string_view wanted) {
        const bool there = token_ == wanted;
        if (there) {
            advance();
        }
        return there;
    }

    [[nodiscard]] Span place(std::string_view token) const { return text_.place(file_, token); }
    [[nodiscard]] Span past_last() const { return place(last_.substr(last_.size())); }

    [[nodiscard]] bool at_name() const {
        return !scan::word_at(token_.data(), end_).empty() && token_ != "let" && token_ != "in";
    }
    [[nodiscard]] bool at_binding() const {
        return at_name() && *scan::skip_space(token_.data() + token_.size(), end_) == '=';
    }

    bool expected(const std::string& what) {
        if (token_ == undecodable) {
            problems.emplace_back(fault::undecodable, place(token_));
        } else if (token_.empty()) {
            problems.push_back({fault::expected, past_last(), {what, "the end of the text"}});
        } else {
            problems.push_back(
                {fault::expected, place(token_), {what, Quote{std::string(token_)}}});
        }
        return false;
    }

    AitStep take_name(AitMove move) {
        advance();
        return {move, symbols_.intern(normal_name(last_)), place(last_)};
    }

    void open_scope(Part part, AitStep binder) {
        scopes_[binder.name].push_back(steps.size());
        open_.push_back({part, steps.size()});
        steps.push_back(binder);
    }

    AitStep close_scope(AitMove move) {
        AitStep binder = steps[open_.back().binder];
        scopes_[binder.name].pop_back();
        open_.pop_back();
        binder.move = move;
        steps.push_back(binder);
        return binder;
    }

    /// Applies the term so far to the one that has just ended.
    void join() {
        if (std::exchange(open_.back().has_head, true)) {
            steps.push_back({AitMove::apply, {}, place(last_)});
        }
    }

    bool read_piece() {
        if (at_name() && !at_binding()) {
            AitStep variable = take_name(AitMove::variable);
            if (const auto& binders = scopes_[variable.name]; !binders.empty()) {
                variable.used = steps[binders.back()].used = true;
            }
            steps.push_back(variable);
            join();
        } else if (take("(")) {
            open_.push_back({Part::parentheses, 0, place(last_)});
        } else if (take("\\") || take("λ")) {
            notation.lambda = notation.lambda || last_ == "λ";
            if (!at_name()) {
                return expected("the name of a variable");
            }
            open_scope(Part::lam_body, take_name(AitMove::bind));
            take(".");
        } else if (take("let")) {
            take(";");
            return read_binding();
        } else {
            return open_.back().has_head ? end_term() : expected("a term");
        }
        return true;
    }

    /// After `let` or a binding: the start of the next one, or `in`.
    bool read_binding() {
        if (take("in")) {
            open_.push_back({Part::empty_let_body});
            return true;
        }
        if (!at_name()) {
            return expected("a binding such as `a = t`, or `in`");
        }
        open_scope(Part::definition, take_name(AitMove::begin_binding));
        return take("=") || expected("`=`");
    }

    bool end_definition() {
        const AitStep binding = close_scope(AitMove::end_binding);
        open_scope(Part::let_body, {AitMove::bind, binding.name, binding.where});
        if (at_binding()) {
            problems.push_back(
                {fault::missing_semicolon,
                 past_last(),
                 {Quote{std::string(token_)}, Quote{std::string(symbols_.text(binding.name))}}});
        } else if (!take(";") && token_ != "in") {
            return expected("`;` or `in`");
        }
        return take("in") || read_binding();
    }

    bool end_term() {
        const Open term = open_.back();
        switch (term.part) {
        case Part::whole:
            open_.pop_back();
            return token_.empty() || expected("the end of the term");
        case Part::definition: return end_definition();
        case Part::lam_body: close_scope(AitMove::lam); break;
        case Part::let_body: close_scope(AitMove::let); break;
        case Part::empty_let_body: open_.pop_back(); break;
        case Part::parentheses:
            if (!take(")")) {
                expected("`)`");
                problems.back().hint(hint::opened_at, {Quote{"("}, term.start});
                return false;
            }
            open_.pop_back();
            break;
        }
        join();
        return true;
    }

    Symbols& symbols_;
    FileId file_;
    const TermText& text_;
    const char* end_;
    std::string_view token_;
    std::string_view last_;
    std::vector<Open> open_;
    std::unordered_map<Symbol, std::vector<std::size_t>> scopes_; ///< the binders of each name
};

/// Y = λf. (λx. x x) (λx. f (x x))
void add_fixed_point_combinator(TreeBuilder& out, Symbols& symbols, Span where) {
    const Symbol f = symbols.intern("f");
    const Symbol x = symbols.intern("x");
    const auto self_application = [&] {
        out.variable(x, where);
        out.variable(x, where);
        out.add(NodeKind::app, 0, where);
    };
    out.bind(f, where);
    out.bind(x, where);
    self_application();
    out.unbind(NodeKind::lam, where);
    out.bind(x, where);
    out.variable(f, where);
    self_application();
    out.add(NodeKind::app, 0, where);
    out.unbind(NodeKind::lam, where);
    out.add(NodeKind::app, 0, where);
    out.unbind(NodeKind::lam, where);
}

void play_moves(const std::vector<AitStep>& steps, const TermText& text, Symbols& symbols,
                TreeBuilder& out) {
    // What is printed must read back, and there `_` is a blank.
    const Symbol underscore = symbols.intern("_");
    std::string stand_in = "_0";
    for (std::uint32_t tried = 1; text.text.find(stand_in) != std::string::npos; tried *= 2) {
        stand_in += std::string(tried, '0');
    }
    for (const AitStep& step : steps) {
        const Symbol name =
            step.name == underscore && step.used ? symbols.intern(stand_in) : step.name;
        switch (step.move) {
        case AitMove::variable: out.variable(name, step.where); break;
        case AitMove::apply: out.add(NodeKind::app, 0, step.where); break;
        case AitMove::bind: out.bind(name, step.where); break;
        case AitMove::lam: out.unbind(NodeKind::lam, step.where); break;
        case AitMove::let: out.unbind(NodeKind::let, step.where); break;
        case AitMove::begin_binding:
            if (step.used) {
                add_fixed_point_combinator(out, symbols, step.where);
                out.bind(name, step.where);
            }
            break;
        case AitMove::end_binding:
            if (step.used) {
                out.unbind(NodeKind::lam, step.where);
                out.add(NodeKind::app, 0, step.where);
            }
            break;
        }
    }
    out.tree.whole = Range{0, out.tree.size()};
}

} // namespace

std::vector<Problem> read_ait(Corpus& corpus, FileId file, const TermText& text) {
    AitParser parser(corpus.store.symbols, file, text);
    TreeBuilder out(file, text.text.size());
    if (parser.read()) {
        play_moves(parser.steps, text, corpus.store.symbols, out);
    }
    out.tree.notation = parser.notation;
    corpus.set_tree(std::move(out.tree));
    return std::move(parser.problems);
}

} // namespace treeweigh
