#include "paper/judgments/surface_file.hpp"

#include "core/lists.hpp"
#include "syntax/keywords.hpp"

#include <algorithm>
#include <utility>

namespace treeweigh::latex {
namespace {

constexpr std::size_t longest_chain = 8;
constexpr std::uint64_t sampled_number = 3; ///< past the base cases of most families

/// `T_n_1` for `T_{n+1}`.
std::string as_identifier(std::string_view shown) {
    std::string name;
    while (!shown.empty()) {
        const auto [code, length] = first_character(shown);
        const bool fits =
            code == U'\'' || (code != U'_' && code != U'λ' && is_name_character(code));
        name += fits ? shown.substr(0, length) : name.ends_with('_') ? "" : "_";
        shown.remove_prefix(length);
    }
    if (name.size() > 1 && name.ends_with('_')) {
        name.pop_back();
    }
    return name.empty() || name == "_" || name == "auto" || is_keyword(name) ? name + "v" : name;
}

} // namespace

Span with_chain(Corpus& corpus, const Document& document, Span where) {
    // The outermost are those that the writer of the line knows.
    std::vector<const MacroUse*> chain;
    for (Expansion via = where.via; via != Expansion::none; via = chain.back()->outer) {
        chain.push_back(&document.uses[raw(via) - 1]);
    }
    where.via = Expansion::none;
    for (std::size_t taken = 0; taken < std::min(chain.size(), longest_chain); ++taken) {
        const MacroUse& use = *chain[chain.size() - 1 - taken];
        where.via =
            corpus.add_expansion({use.macro->text, without_chain(use.definition), where.via});
    }
    return where;
}

SurfaceFile::SurfaceFile(Corpus& corpus, const Document& document, const Paper& paper,
                         const Defined& defined, Purpose purpose)
    : corpus_(corpus), document_(document), paper_(paper), purpose_(purpose) {
    for (const auto& entry : defined) {
        taken_.emplace(entry.first, 1);
    }
}

Symbol SurfaceFile::symbol(Sort sort, const std::string& identity, std::string shown) {
    const auto [entry, is_new] = symbols_.try_emplace({sort, identity});
    if (is_new) {
        const std::string stem = purpose_ == Purpose::convert ? as_identifier(shown) : shown;
        for (shown = stem; !taken_.emplace(std::pair(sort, shown), 1).second;) {
            shown = stem + "_v" + std::to_string(++taken_[{sort, stem}]);
        }
        entry->second = corpus_.store.symbols.intern(shown);
    }
    return entry->second;
}

Symbol SurfaceFile::symbol(ExprId name) {
    const Name& meant = paper_.name(name);
    if (meant.legend_family) {
        return symbol(meant.sort, "family " + std::to_string(*meant.legend_family),
                      meant.family.value_or(""));
    }
    if (meant.denotes == Denotes::family) {
        return corpus_.store.symbols.intern(meant.family.value_or(""));
    }
    const std::string identity =
        meant.denotes == Denotes::definition ? std::to_string(meant.definition) : meant.key;
    // A parameter would hide a variable of its name.
    const std::string prime = binds(meant.shown) ? "'" : "";
    const Sort sort = meant.sort == Sort::atom ? Sort::type : meant.sort;
    return symbol(sort, std::to_string(raw(meant.denotes)) + prime + " " + identity,
                  meant.shown + prime);
}

Span SurfaceFile::place(Span where) {
    where = where.file == home_.file ? where : home_;
    const auto [chain, is_new] = chains_.try_emplace(where.via);
    if (is_new && purpose_ != Purpose::sample) {
        chain->second = with_chain(corpus_, document_, where).via;
    }
    return {out.tree.file, where.offset, where.end, chain->second};
}

void SurfaceFile::open(Span home) {
    home_ = home;
    has_opaque_tree = false;
    out = TreeBuilder(corpus_.add_part(document_.source(home)), 0);
    out.tree.notation = Notation::paper();
}

FileId SurfaceFile::close() {
    while (!undeclared_.empty()) {
        const auto [next, called] = undeclared_.back();
        undeclared_.pop_back();
        if (const auto own = paper_.name(next).legend_family) {
            family(next, called, paper_.families[*own]);
        } else {
            definition(next, called);
        }
    }
    const FileId file = out.tree.file;
    corpus_.set_tree(std::move(out.tree));
    return file;
}

void SurfaceFile::begin_clause(Sort sort, Symbol name, std::span<const CasePattern> patterns,
                               Span where) {
    const Span here = place(where);
    out.begin_clause(sort, name, here, here.offset);
    letters_.clear();
    for (const CasePattern& pattern : patterns) {
        std::optional<Symbol> bound;
        if (pattern.name) {
            bound = symbol(*pattern.name);
            declare(*pattern.name);
        } else if (pattern.letter) {
            bound = corpus_.store.symbols.intern(*letters_.insert(*pattern.letter).first);
        }
        out.tree.patterns.push_back({bound, pattern.number, here});
    }
}

void SurfaceFile::family(ExprId name, Symbol own, const LegendFamily& defined) {
    const Span where = paper_[name].where;
    if (defined.empty()) {
        std::vector<CasePattern> patterns;
        while (patterns.size() < paper_[name].parts.size()) {
            patterns.push_back({"i" + std::to_string(patterns.size())});
        }
        begin_clause(Sort::atom, own, patterns, where);
        out.end_clause(place(where).end);
    }
    for (const LegendClause& clause : defined) {
        begin_clause(paper_.name(name).sort, own, clause.patterns, paper_[clause.body].where);
        expression(clause.body);
        out.end_clause(place(paper_[clause.body].where).end);
    }
}

void SurfaceFile::index(const LinearIndex& value, Span where) {
    bool is_first = true;
    const auto add_up = [&] {
        if (!std::exchange(is_first, false)) {
            out.add(NodeKind::plus, 0, where);
        }
    };
    for (const auto& [unknown, times] : value.multiples) {
        out.add(NodeKind::factor, raw(corpus_.store.symbols.intern(unknown)), where);
        if (times != 1) {
            out.add(NodeKind::number, times, where);
            out.add(NodeKind::times, 0, where);
        }
        add_up();
    }
    if (is_first || value.constant > 0) {
        out.add(NodeKind::number, value.constant, where);
        add_up();
    }
}

void SurfaceFile::definition(ExprId name, Symbol own) {
    const Name& meant = paper_.name(name);
    const bool is_atom = meant.sort != Sort::term && meant.denotes != Denotes::definition &&
                         meant.denotes != Denotes::opaque_tree;
    const Span where = place(paper_[name].where);
    begin_clause(is_atom ? Sort::atom : meant.sort, own, {}, paper_[name].where);
    if (meant.denotes == Denotes::definition) {
        expression(paper_.abbreviations[meant.definition].body);
    } else {
        undefined_.emplace(std::pair(meant.sort, own), meant.shown);
    }
    out.end_clause(where.end);
    out.tree.clauses.back().opaque = !is_atom && meant.denotes != Denotes::definition;
}

std::span<const ExprId> SurfaceFile::parts(ExprId id) const {
    const Expr& expr = paper_[id];
    if (expr.form == Form::lam || expr.form == Form::let) {
        return std::span(expr.parts).subspan(1);
    }
    if (const Abbreviation* named = paper_.abbreviation(id)) {
        const bool is_open =
            named->is_open || (purpose_ == Purpose::convert && named->has_opaque_term);
        return {&named->body, is_open ? 1U : 0U};
    }
    if (expr.form == Form::name && !paper_.denotes(id, Denotes::family)) {
        return {};
    }
    return expr.parts;
}

void SurfaceFile::expression(ExprId root) {
    std::vector<std::pair<ExprId, std::size_t>> open{{root, 0}};
    while (!open.empty()) {
        const auto [id, done] = open.back();
        if (done > 0) {
            after_part(paper_[id], done - 1);
        }
        if (const auto all = parts(id); done < all.size()) {
            before_part(paper_[id], done);
            ++open.back().second;
            open.emplace_back(all[done], 0);
        } else {
            // An open abbreviation is written out at each use, which nothing else bounds.
            corpus_.store.budget.spend_quarter();
            after_parts(id);
            open.pop_back();
        }
    }
}

void SurfaceFile::before_part(const Expr& expr, std::size_t part) {
    if ((expr.form == Form::lam || expr.form == Form::let) && part + 2 == expr.parts.size()) {
        out.bind(symbol(expr.parts[0]), place(paper_[expr.parts[0]].where));
    }
}

void SurfaceFile::after_part(const Expr& expr, std::size_t part) {
    const auto join = [&](NodeKind kind) {
        if (part > 0) {
            out.add(kind, 0, place(expr.where));
        }
    };
    switch (expr.form) {
    case Form::app: return join(NodeKind::app);
    case Form::arrow: return join(NodeKind::arrow);
    case Form::product: return join(NodeKind::times);
    case Form::power: return join(NodeKind::power);
    case Form::max: return join(NodeKind::max);
    case Form::sum:
        return join(paper_[expr.parts[part]].form == Form::negated ? NodeKind::minus
                                                                   : NodeKind::plus);
    default: return;
    }
}

void SurfaceFile::after_parts(ExprId id) {
    const Expr& expr = paper_[id];
    const Span where = place(expr.where);
    switch (expr.form) {
    case Form::name: return name(id);
    case Form::lam: return out.unbind(NodeKind::lam, where);
    case Form::let: return out.unbind(NodeKind::let, where);
    case Form::star: return out.add(NodeKind::star, 0, where);
    case Form::tree: return out.add(NodeKind::tree, expr.parts.size(), where);
    case Form::nest: return out.add(NodeKind::nest, 0, where);
    case Form::splice: return out.add(NodeKind::splice, 0, where);
    case Form::number: return out.add(NodeKind::number, expr.number, where);
    case Form::norm: return out.add(NodeKind::norm, 0, where);
    case Form::pointer:
        return out.add(NodeKind::factor, raw(corpus_.store.symbols.intern("X")), where);
    case Form::letter: return letter(id);
    default: return;
    }
}

void SurfaceFile::letter(ExprId id) {
    const Name& meant = paper_.name(id);
    const Span where = place(paper_[id].where);
    if (meant.denotes == Denotes::any_weight) { // as that of an undefined type
        name(id);
        out.add(NodeKind::norm, 0, where);
    } else if (const auto value = values.find(meant.key); value != values.end()) {
        index(value->second, where);
    } else {
        index(purpose_ == Purpose::sample && !binds(meant.key) ? LinearIndex{sampled_number}
                                                               : LinearIndex{0, {{meant.key, 1}}},
              where);
    }
}

void SurfaceFile::name(ExprId id) {
    const Name& meant = paper_.name(id);
    const Span where = place(paper_[id].where);
    const bool is_term = meant.sort == Sort::term;
    const auto count = static_cast<std::uint32_t>(parts(id).size());
    if (meant.denotes == Denotes::definition && count > 0) {
        return;
    }
    const Symbol own = symbol(id);
    has_opaque_tree = has_opaque_tree || meant.denotes == Denotes::opaque_tree;
    if (meant.denotes == Denotes::variable ||
        (purpose_ == Purpose::convert && is_term && meant.denotes == Denotes::opaque)) {
        out.variable(own, where);
        return;
    }
    if (count > 0) {
        out.call(is_term ? NodeKind::term_call : NodeKind::type_call, own, count, where, where);
    } else {
        out.add(is_term ? NodeKind::name : NodeKind::word, raw(own), where);
    }
    declare(id);
}

void SurfaceFile::declare(ExprId name) {
    const Name& meant = paper_.name(name);
    const bool is_own = meant.denotes != Denotes::variable &&
                        (meant.denotes != Denotes::family || meant.legend_family);
    if (is_own && declared_.emplace(meant.sort, symbol(name)).second) {
        undeclared_.emplace_back(name, symbol(name));
    }
}

} // namespace treeweigh::latex
