#include "paper/judgments/to_surface_tree.hpp"

#include "core/lists.hpp"
#include "syntax/keywords.hpp"

#include <algorithm>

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

Writer::Writer(Corpus& corpus, const Document& document, const Paper& paper, const Defined& defined,
               Purpose purpose)
    : corpus_(corpus), document_(document), paper_(paper), purpose_(purpose) {
    for (const auto& entry : defined) {
        taken_.emplace(entry.first, 1);
    }
}

Symbol Writer::symbol(Sort sort, const std::string& identity, std::string shown) {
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

Symbol Writer::symbol(ExprId name) {
    const Name& meant = paper_.name(name);
    if (meant.denotes == Denotes::family) {
        return corpus_.store.symbols.intern(meant.family.value_or(""));
    }
    const std::string identity =
        meant.denotes == Denotes::definition ? std::to_string(meant.definition) : meant.key;
    // A parameter would hide a variable of its name.
    const bool is_hidden = contains(written_.letters, corpus_.store.symbols.intern(meant.shown));
    const std::string prime = is_hidden ? "'" : "";
    const Sort sort = meant.sort == Sort::atom ? Sort::type : meant.sort;
    return symbol(sort, std::to_string(raw(meant.denotes)) + prime + " " + identity,
                  meant.shown + prime);
}

Span Writer::place(Span where) {
    where = where.file == home_.file ? where : home_;
    const auto [chain, is_new] = chains_.try_emplace(where.via);
    if (is_new && purpose_ != Purpose::sample) {
        chain->second = with_chain(corpus_, document_, where).via;
    }
    return {written_.file, where.offset, where.end, chain->second};
}

WrittenTree Writer::write(std::size_t number, std::span<const Reason> reasons) {
    const PaperTree& tree = paper_.trees[number];
    home_ = tree.where;
    written_ = {corpus_.add_part(document_.source(home_))};
    out_ = TreeBuilder(written_.file, 0);
    out_.tree.notation = Notation::paper();
    for (const std::string& letter : purpose_ == Purpose::sample ? Letters{} : tree.letters) {
        written_.letters.push_back(corpus_.store.symbols.intern(letter));
    }
    std::vector<Root> roots{{static_cast<std::uint32_t>(tree.steps.size() - 1)}};
    for (std::size_t at = 0; at < roots.size(); ++at) {
        out_.begin_clause(Sort::derivation, written_.pieces.emplace_back(piece(number, at)),
                          place(tree.where), tree.where.offset);
        for (const Symbol letter : written_.letters) {
            out_.tree.patterns.push_back({letter, 0, place(tree.where)});
        }
        derivation(number, reasons, roots[at], roots);
        out_.end_clause(place(tree.whole).end);
    }
    while (!undeclared_.empty()) {
        const ExprId next = undeclared_.back();
        undeclared_.pop_back();
        definition(next);
    }
    out_.tree.schematic = tree.has_undefined_name || !tree.letters.empty();
    corpus_.set_tree(std::move(out_.tree));
    return std::move(written_);
}

/// What stands over dots is a derivation of its own. The first piece is the root's.
Symbol Writer::piece(std::size_t tree, std::size_t number) {
    const std::string suffix = number == 0 ? "" : "/" + std::to_string(number);
    return symbol(Sort::derivation, std::to_string(tree) + suffix,
                  paper_.trees[tree].name + suffix);
}

void Writer::derivation(std::size_t number, std::span<const Reason> reasons, Root root,
                        std::vector<Root>& roots) {
    struct Open {
        std::uint32_t step;
        std::size_t next = 0;
        std::uint32_t stop = 0;
    };
    const PaperTree& tree = paper_.trees[number];
    std::vector<Open> open;
    const auto enter = [&](std::uint32_t index) {
        const PaperStep& written = tree.steps[index];
        const auto& below = tree.steps[open.empty() ? index : open.back().step].judgment;
        const bool with_term = !open.empty() || !root.without_term;
        const Reason reason =
            with_term ? reasons[index] : Reason{Justification::rule, reasons[index].rule};
        // The place of a step is that of its judgment: its label and premises may be on either
        // side.
        const Span where = place(written.judgment ? written.judgment->where
                                 : below          ? below->where
                                                  : tree.where);
        out_.begin_step(where.offset);
        if (written.judgment) {
            judgment(*written.judgment, with_term);
        }
        out_.begin_justification();
        out_.step().by = reason.by;
        out_.step().rule = reason.rule;
        if (reason.by == Justification::citation) {
            citation(reason.cited, piece(reason.cited, reason.restates ? roots.size() : 0), where);
        }
        out_.end_justification(where);
        written_.steps.push_back(index);
        open.push_back({index, 0, out_.step().by_end});
        if (reason.by == Justification::rule && written.judgment) {
            return;
        }
        open.back().next = written.premises.size();
        if (reason.checked_apart) {
            roots.push_back({index, true});
            return;
        }
        for (std::vector<std::uint32_t> above = written.premises; !above.empty();) {
            const std::uint32_t at = above.back();
            above.pop_back();
            if (const PaperStep& next = tree.steps[at]; next.judgment) {
                roots.push_back({at});
            } else {
                above.insert(above.end(), next.premises.begin(), next.premises.end());
            }
        }
    };
    for (enter(root.step); !open.empty();) {
        if (const auto& premises = tree.steps[open.back().step].premises;
            open.back().next < premises.size()) {
            enter(premises[open.back().next++]);
        } else {
            out_.end_step(open.back().stop);
            open.pop_back();
        }
    }
}

void Writer::judgment(const WrittenJudgment& written, bool with_term) {
    for (const auto& [variable, type] : written.env) {
        expression(type);
        out_.add(NodeKind::entry, raw(symbol(variable)), place(paper_[variable].where));
    }
    out_.turnstile(place(without_chain(written.turnstile)));
    if (written.claim && purpose_ != Purpose::sample) {
        expression(*written.claim);
        out_.step().relation = written.relation;
    }
    out_.begin_term();
    if (with_term) {
        expression(written.term);
    } else {
        out_.add(NodeKind::blank_term, 0, place(paper_[written.term].where));
    }
    out_.begin_type();
    expression(written.type);
}

/// A letter that only the cited tree has is not in its conclusion, so any value will do.
void Writer::citation(std::size_t tree, Symbol name, Span where) {
    const Letters& letters = paper_.trees[tree].letters;
    for (const std::string& letter : letters) {
        const Symbol own = corpus_.store.symbols.intern(letter);
        const bool is_shared = contains(written_.letters, own);
        out_.add(is_shared ? NodeKind::factor : NodeKind::number, is_shared ? raw(own) : 0, where);
    }
    out_.call(NodeKind::cite, name, static_cast<std::uint32_t>(letters.size()), where, where);
}

void Writer::definition(ExprId name) {
    const Name& meant = paper_.name(name);
    const bool is_atom = meant.sort != Sort::term && meant.denotes != Denotes::definition &&
                         meant.denotes != Denotes::opaque_tree;
    const Span where = place(paper_[name].where);
    out_.begin_clause(is_atom ? Sort::atom : meant.sort, symbol(name), where, where.offset);
    if (meant.denotes == Denotes::definition) {
        expression(paper_.abbreviations[meant.definition].body);
    } else {
        undefined_.emplace(std::pair(meant.sort, symbol(name)), meant.shown);
    }
    out_.end_clause(where.end);
    out_.tree.clauses.back().opaque = !is_atom && meant.denotes != Denotes::definition;
}

std::span<const ExprId> Writer::parts(ExprId id) const {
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

void Writer::expression(ExprId root) {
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

void Writer::before_part(const Expr& expr, std::size_t part) {
    if ((expr.form == Form::lam || expr.form == Form::let) && part + 2 == expr.parts.size()) {
        out_.bind(symbol(expr.parts[0]), place(paper_[expr.parts[0]].where));
    }
}

void Writer::after_part(const Expr& expr, std::size_t part) {
    const auto join = [&](NodeKind kind) {
        if (part > 0) {
            out_.add(kind, 0, place(expr.where));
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

void Writer::after_parts(ExprId id) {
    const Expr& expr = paper_[id];
    const Span where = place(expr.where);
    switch (expr.form) {
    case Form::name: return name(id);
    case Form::lam: return out_.unbind(NodeKind::lam, where);
    case Form::let: return out_.unbind(NodeKind::let, where);
    case Form::star: return out_.add(NodeKind::star, 0, where);
    case Form::tree: return out_.add(NodeKind::tree, expr.parts.size(), where);
    case Form::number: return out_.add(NodeKind::number, expr.number, where);
    case Form::norm: return out_.add(NodeKind::norm, 0, where);
    case Form::pointer:
        return out_.add(NodeKind::factor, raw(corpus_.store.symbols.intern("X")), where);
    case Form::letter: {
        const std::string& letter = paper_.name(id).key;
        if (paper_.name(id).denotes == Denotes::any_weight) { // as that of an undefined type
            name(id);
            return out_.add(NodeKind::norm, 0, where);
        }
        if (purpose_ == Purpose::sample) {
            return out_.add(NodeKind::number, sampled_number, where);
        }
        return out_.add(NodeKind::factor, raw(corpus_.store.symbols.intern(letter)), where);
    }
    default: return;
    }
}

void Writer::name(ExprId id) {
    const Name& meant = paper_.name(id);
    const Span where = place(paper_[id].where);
    const bool is_term = meant.sort == Sort::term;
    const auto count = static_cast<std::uint32_t>(parts(id).size());
    if (meant.denotes == Denotes::definition && count > 0) {
        return;
    }
    const Symbol own = symbol(id);
    written_.has_opaque_tree = written_.has_opaque_tree || meant.denotes == Denotes::opaque_tree;
    if (meant.denotes == Denotes::variable ||
        (purpose_ == Purpose::convert && is_term && meant.denotes == Denotes::opaque)) {
        out_.variable(own, where);
        return;
    }
    if (count > 0) {
        out_.call(is_term ? NodeKind::term_call : NodeKind::type_call, own, count, where, where);
    } else {
        out_.add(is_term ? NodeKind::name : NodeKind::word, raw(own), where);
    }
    if (meant.denotes != Denotes::family && declared_.emplace(meant.sort, own).second) {
        undeclared_.push_back(id);
    }
}

} // namespace treeweigh::latex
