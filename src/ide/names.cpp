#include "ide/names.hpp"

#include "read/deriv/rule_names.hpp"
#include "read/deriv/scan.hpp"
#include "resolve/resolver.hpp"

#include <algorithm>
#include <array>

namespace treeweigh {
namespace {

class MentionFinder {
public:
    MentionFinder(Input& input, FileId file)
        : families_(input.elaborator().families()), tree_(input.project().tree(file)),
          resolver_(families_, tree_, nullptr) {}

    std::vector<Mention> all() {
        for (const Clause& clause : tree_.clauses) {
            in_clause(clause);
        }
        resolver_ = Resolver(families_, tree_, nullptr);
        for (const Range check : tree_.checks) {
            in_nodes(check);
        }
        return std::move(found_);
    }

private:
    void in_clause(const Clause& clause) {
        defined(families_.find(clause.sort, clause.name, tree_.file), clause.where, {});
        resolver_ = Resolver(families_, tree_, &clause);
        for (const Pattern& pattern : resolver_.patterns()) {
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
            default:
                return sort_named_by(node.kind) || node.kind == NodeKind::factor ? used(node)
                                                                                 : void();
            }
        });
    }

    void used(SurfaceNode node) {
        const Span where = tree_.span(node.index);
        const Referent referent = resolver_.resolve(node);
        const bool may_be_variable = node.kind == NodeKind::name || node.kind == NodeKind::own_name;
        if (const auto bound = may_be_variable ? variable(node.symbol()) : std::nullopt) {
            found_.push_back({where, *bound, {}, false, node.index});
        } else if (referent.parameter) {
            found_.push_back(
                {where, resolver_.patterns()[*referent.parameter].where, {}, false, node.index});
        } else if (!referent.family && node.kind == NodeKind::word) { // it may be meant as a term
            defined(resolver_.resolve(NodeKind::name, node.symbol()).family, where, node.index);
        } else {
            defined(referent.family, where, node.index);
        }
    }

    void defined(std::optional<FamilyId> family, Span where, std::optional<std::uint32_t> node) {
        if (family) {
            found_.push_back({where, families_[*family].location(), family, !node, node});
        }
    }

    const Families& families_;
    const SurfaceTree& tree_;
    Resolver resolver_;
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
