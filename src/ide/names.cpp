#include "ide/names.hpp"

#include "read/deriv/rule_names.hpp"
#include "read/deriv/scan.hpp"

#include <algorithm>
#include <array>

namespace treeweigh {
namespace {

class MentionFinder {
public:
    MentionFinder(Input& input, FileId file)
        : families_(input.elaborator().families()), tree_(input.project().tree(file)) {}

    std::vector<Mention> all() {
        for (const Clause& clause : tree_.clauses) {
            in_clause(clause);
        }
        parameters_ = {};
        for (const Range check : tree_.checks) {
            in_nodes(check);
        }
        return std::move(found_);
    }

private:
    void in_clause(const Clause& clause) {
        defined(clause.sort, clause.name, clause.where, {});
        parameters_ = families_.patterns(tree_.file, clause);
        for (const Pattern& pattern : parameters_) {
            if (pattern.name) {
                found_.push_back({pattern.where, pattern.where, {}, true, {}});
            }
        }
        if (clause.sort != Sort::derivation) {
            return in_nodes(clause.body);
        }
        // A variable hides a definition: in its own judgment, and above the T-Lam that binds it.
        std::vector<std::pair<std::uint32_t, std::size_t>> scopes; // their last step and first name
        for (std::uint32_t index = clause.body.begin; index < clause.body.end; ++index) {
            for (; !scopes.empty() && scopes.back().first <= index; scopes.pop_back()) {
                variables_.resize(scopes.back().second);
            }
            const WrittenStep& step = tree_.steps[index];
            const std::size_t outer = variables_.size();
            for (const Range entry : tree_.entries(step)) {
                const Symbol name = tree_.root(entry).symbol();
                const Span where = tree_.span(entry.end - 1);
                const auto bound = variable(name);
                found_.push_back({where, bound.value_or(where), {}, !bound, entry.end - 1});
                variables_.emplace_back(name, bound.value_or(where));
            }
            in_nodes({step.env_at, std::max(step.end, step.type_at)});
            scopes.emplace_back(step.after, outer);
            if (step.uses(Rule::lam) && step.has_judgment() && step.term().end <= tree_.size() &&
                tree_.root(step.term()).kind == NodeKind::lam) {
                variables_.emplace_back(tree_.node(step.term_at).symbol(),
                                        tree_.span(step.term_at));
            }
        }
        variables_.clear();
    }

    [[nodiscard]] std::optional<Span> variable(Symbol name) const {
        const auto found = std::find_if(variables_.rbegin(), variables_.rend(),
                                        [&](const auto& entry) { return entry.first == name; });
        return found != variables_.rend() ? std::optional(found->second) : std::nullopt;
    }

    void in_nodes(Range nodes) {
        std::vector<Span> binders;
        each_node(tree_, nodes, [&](SurfaceNode node) {
            const Span where = tree_.span(node.index);
            switch (node.kind) {
            case NodeKind::bind:
                binders.push_back(where);
                return found_.push_back({where, where, {}, true, node.index});
            case NodeKind::lam:
            case NodeKind::let: return binders.pop_back();
            case NodeKind::bound:
                return found_.push_back(
                    {where, binders.at(binders.size() - 1 - node.payload), {}, false, node.index});
            case NodeKind::name:
            case NodeKind::own_name:
            case NodeKind::term_call: return used(Sort::term, node);
            case NodeKind::word:
            case NodeKind::factor:
            case NodeKind::type_call: return used(Sort::type, node);
            case NodeKind::cite: return used(Sort::derivation, node);
            default: return;
            }
        });
    }

    void used(Sort sort, SurfaceNode node) {
        const Span where = tree_.span(node.index);
        const auto pattern =
            std::find_if(parameters_.begin(), parameters_.end(),
                         [&](const Pattern& one) { return one.name == node.symbol(); });
        const bool is_bare = node.kind != NodeKind::term_call && node.kind != NodeKind::type_call &&
                             node.kind != NodeKind::cite;
        if (const auto bound = variable(node.symbol()); bound && is_bare && sort == Sort::term) {
            found_.push_back({where, *bound, {}, false, node.index});
        } else if (is_bare && pattern != parameters_.end()) {
            found_.push_back({where, pattern->where, {}, false, node.index});
        } else if (node.kind != NodeKind::factor &&
                   !defined(sort, node.symbol(), where, node.index) &&
                   node.kind == NodeKind::word) {
            defined(Sort::term, node.symbol(), where, node.index); // an argument may be a term
        }
    }

    bool defined(Sort sort, Symbol name, Span where, std::optional<std::uint32_t> node) {
        const auto family = families_.find(sort, name, tree_.file);
        if (family) {
            found_.push_back({where, families_[*family].location(), family, !node, node});
        }
        return family.has_value();
    }

    const Families& families_;
    const SurfaceTree& tree_;
    std::span<const Pattern> parameters_;
    std::vector<std::pair<Symbol, Span>> variables_;
    std::vector<Mention> found_;
};

/// Where the cursor is, by the tokens before it, since half-typed text has no tree.
struct Cursor {
    std::uint32_t word = 0;
    std::string_view previous;
    std::string_view lead; ///< the last token that tells a term from a type
    bool in_comment = false;
};

Cursor cursor_at(const std::string& text, std::uint32_t offset) {
    const char* begin = text.data();
    const char* end = begin + text.size();
    const char* stop = begin + offset;
    Cursor cursor{offset, {}, {}};
    const char* at = begin;
    for (const char* next = scan::skip_space(at, end); next < stop;
         next = scan::skip_space(at, end)) {
        const std::string_view rule = rule_at(next, end);
        const std::string_view token = rule.empty() ? scan::token_at(next, end) : rule;
        at = next + token.size();
        if (at >= stop && (!rule.empty() || !scan::word_at(next, end).empty())) {
            cursor.word = static_cast<std::uint32_t>(next - begin);
            return cursor;
        }
        const bool is_turnstile = token == "⊢" || (token == "-" && cursor.previous == "|");
        if (is_turnstile || token == ":" || token == "by" || starts_definition(token)) {
            cursor.lead = is_turnstile ? "term" : token == ":" ? "type" : token;
        }
        cursor.previous = token;
    }
    const std::string_view space(at, std::max(at, stop));
    cursor.in_comment =
        space.substr(space.rfind('\n') + 1).find_first_of("#-") != std::string_view::npos;
    return cursor;
}

} // namespace

std::vector<Mention> api::mentions(Input& input, FileId file) {
    return MentionFinder(input, file).all();
}

std::optional<Mention> api::mention_at(const Inspection& file, std::uint32_t offset) {
    if (file.input() == nullptr) {
        return std::nullopt;
    }
    std::optional<Mention> touched;
    for (const Mention& mention : mentions(*file.input(), file.input()->file())) {
        if (mention.where.offset <= offset && offset < mention.where.end) {
            return mention;
        }
        touched = mention.where.end == offset ? mention : touched;
    }
    return touched;
}

Completions api::completions(const Inspection& file, std::uint32_t offset) {
    if (file.input() == nullptr) {
        return {};
    }
    using Kind = Completion::Kind;
    const Project& project = file.input()->project();
    const Cursor cursor = cursor_at(file.source()->text(), offset);
    Completions found{cursor.word, {}};
    if (cursor.in_comment) {
        return found;
    }
    const bool justifies = cursor.previous == "by";
    const bool cites = justifies || (cursor.lead == "check" &&
                                     (cursor.previous == "check" || cursor.previous == ","));
    if (justifies) {
        constexpr std::array<std::pair<Rule, const char*>, 6> rules{{
            {Rule::var, "x : [A] |- x : A"},
            {Rule::lam, "\\x. t : T -> A"},
            {Rule::lam_star, "|- \\x. t : *"},
            {Rule::app, "t u : A"},
            {Rule::many, "t : [G, …, G]"},
            {Rule::none, "|- t : []"},
        }};
        for (const auto& [rule, conclusion] : rules) {
            found.all.push_back({std::string(rule_name(rule)), Kind::rule, conclusion});
        }
        found.all.push_back({"auto", Kind::keyword, "the one derivation that fits"});
    }
    for (const Family& family : file.input()->elaborator().families().all()) {
        const Kind kind = family.sort == Sort::term         ? Kind::term
                          : family.sort == Sort::derivation ? Kind::derivation
                                                            : Kind::type;
        const bool in_arguments = cursor.previous == "<" || cursor.previous == ",";
        const bool fits =
            cites ? kind == Kind::derivation
                  : kind != Kind::derivation &&
                        (in_arguments || cursor.lead != (kind == Kind::term ? "type" : "term"));
        if (fits) {
            const Span whole = family.clauses.front()->whole;
            const Source& source = project.file(whole.file).source;
            const std::uint32_t end = std::min(whole.end, source.line_end(whole.offset));
            found.all.push_back({std::string(project.store.symbols.text(family.name)), kind,
                                 omitted_keyword(family.sort) +
                                     valid_utf8(source.text().substr(
                                         whole.offset, std::min(end - whole.offset, 100U)))});
        }
    }
    if (!cites) {
        for (const char* word : {"by", "term", "type", "atom", "derivation", "import", "check"}) {
            found.all.push_back({word, Kind::keyword, ""});
        }
    }
    return found;
}

} // namespace treeweigh
