#include "paper/judgments/to_surface_tree.hpp"

namespace treeweigh::latex {

void Writer::open(const PaperTree& tree) {
    file_.open(tree.where);
    file_.out.tree.system = tree.system;
    file_.out.tree.schematic = tree.depends_on_names() || !tree.letters.empty() || for_induction;
}

WrittenTree Writer::write(std::size_t number, std::span<const Reason> reasons) {
    const PaperTree& tree = paper_.trees[number];
    WrittenTree written;
    open(tree);
    std::vector<CasePattern> patterns;
    for (const std::string& letter : purpose_ == Purpose::sample ? Letters{} : tree.letters) {
        patterns.push_back({letter});
    }
    for (const ExprId type : for_induction ? tree.parameters : std::vector<ExprId>{}) {
        patterns.push_back({{}, 0, type});
        written.types.push_back(file_.symbol(type));
    }
    std::vector<Root> roots{{static_cast<std::uint32_t>(tree.steps.size() - 1)}};
    for (std::size_t at = 0; at < roots.size(); ++at) {
        file_.begin_clause(Sort::derivation, written.pieces.emplace_back(piece(number, at)),
                           patterns, tree.where);
        derivation(number, reasons, roots[at], roots, written);
        file_.out.end_clause(file_.place(tree.whole).end);
    }
    written.file = file_.close();
    written.has_opaque_tree = file_.has_opaque_tree;
    return written;
}

FileId Writer::write(std::size_t number, const Lemma& lemma) {
    TreeBuilder& out = file_.out;
    open(paper_.trees[lemma.front().tree]);
    for (const LemmaCase& one : lemma) {
        const WrittenJudgment& says = paper_.trees[one.tree].steps[one.step].judgment.value();
        const Span where = file_.place(says.where);
        file_.begin_clause(Sort::derivation, lemma_name(number), one.patterns, says.where);
        for (std::size_t at = 0; at < one.replaced.size(); ++at) {
            LinearIndex& value = file_.values[one.replaced[at]] = {one.patterns[at].number};
            if (const auto& letter = one.patterns[at].letter) {
                value.multiples.emplace_back(*letter, 1);
            }
        }
        out.begin_step(where.offset);
        judgment(says, true, false);
        file_.values.clear();
        out.begin_justification();
        out.step().by = Justification::citation;
        citation(one.proof, 0, where);
        out.end_justification(where);
        out.end_step(where.end);
        out.end_clause(where.end);
    }
    return file_.close();
}

/// What stands over dots is a derivation of its own. The first piece is the root's.
Symbol Writer::piece(std::size_t tree, std::size_t number) {
    const std::string suffix = number == 0 ? "" : "/" + std::to_string(number);
    return file_.symbol(Sort::derivation, std::to_string(tree) + suffix,
                        paper_.trees[tree].name + suffix);
}

Symbol Writer::lemma_name(std::size_t number) {
    return file_.symbol(Sort::derivation, "lemma " + std::to_string(number), "lemma");
}

void Writer::derivation(std::size_t number, std::span<const Reason> reasons, Root root,
                        std::vector<Root>& roots, WrittenTree& written) {
    struct Open {
        std::uint32_t step;
        std::size_t next = 0;
        std::uint32_t stop = 0;
    };
    TreeBuilder& out = file_.out;
    const PaperTree& tree = paper_.trees[number];
    std::vector<Open> unfinished;
    const auto enter = [&](std::uint32_t index) {
        const PaperStep& step = tree.steps[index];
        const auto& below =
            tree.steps[unfinished.empty() ? index : unfinished.back().step].judgment;
        const bool with_term = !unfinished.empty() || !root.without_term;
        const Reason& reason = reasons[index];
        const Justification by = with_term ? reason.by : Justification::rule;
        // Its label and premises may be on either side, so a step is where its judgment is.
        const Span where = file_.place(step.judgment ? step.judgment->where
                                       : below       ? below->where
                                                     : tree.where);
        out.begin_step(where.offset);
        if (step.judgment) {
            judgment(*step.judgment, with_term, purpose_ != Purpose::sample);
        }
        out.begin_justification();
        out.step().by = by;
        out.step().rule = reason.rule;
        out.step().is_spliced = step.is_spliced && !unfinished.empty();
        if (by == Justification::rule && reason.rule == Rule::many && step.repeats) {
            file_.expression(*step.repeats);
        } else if (by == Justification::citation) {
            citation(reason.cited, reason.restates ? roots.size() : 0, where);
        }
        out.end_justification(where);
        written.steps.push_back(index);
        unfinished.push_back({index, 0, out.step().by_end});
        if (by == Justification::rule && step.judgment) {
            return;
        }
        unfinished.back().next = step.premises.size();
        if (reason.checked_apart) {
            roots.push_back({index, true});
            return;
        }
        for (std::vector<std::uint32_t> above = step.premises; !above.empty();) {
            const std::uint32_t at = above.back();
            above.pop_back();
            if (const PaperStep& next = tree.steps[at]; next.judgment) {
                roots.push_back({at});
            } else {
                above.insert(above.end(), next.premises.begin(), next.premises.end());
            }
        }
    };
    for (enter(root.step); !unfinished.empty();) {
        if (const auto& premises = tree.steps[unfinished.back().step].premises;
            unfinished.back().next < premises.size()) {
            enter(premises[unfinished.back().next++]);
        } else {
            out.end_step(unfinished.back().stop);
            unfinished.pop_back();
        }
    }
}

void Writer::judgment(const WrittenJudgment& written, bool with_term, bool with_claims) {
    TreeBuilder& out = file_.out;
    for (const auto& [variable, type] : written.env) {
        file_.expression(type);
        out.add(NodeKind::entry, raw(file_.symbol(variable)), file_.place(paper_[variable].where));
    }
    out.turnstile(file_.place(without_chain(written.turnstile)));
    if (written.claim && with_claims) {
        file_.expression(*written.claim);
        out.step().relation = written.relation;
    }
    for (const NamedClaim& claim : with_claims ? written.named : std::span<const NamedClaim>()) {
        out.begin_named_claim(claim.quantity, claim.relation);
        file_.expression(claim.value);
        out.end_named_claim();
    }
    out.begin_term();
    if (with_term) {
        file_.expression(written.term);
    } else {
        out.add(NodeKind::blank_term, 0, file_.place(paper_[written.term].where));
    }
    out.begin_type();
    file_.expression(written.type);
}

void Writer::citation(const Citation& cited, std::size_t piece_number, Span where) {
    auto arguments = cited.arguments;
    if (cited.of == Citation::Of::tree) {
        const PaperTree& tree = paper_.trees[cited.index];
        // A letter that only the cited tree has is not in its conclusion, so any value will do.
        for (std::size_t at = arguments.size(); at < tree.letters.size(); ++at) {
            arguments.emplace_back(file_.binds(tree.letters[at])
                                       ? LinearIndex{0, {{tree.letters[at], 1}}}
                                       : LinearIndex{tree.from[at]});
        }
        if (for_induction) {
            arguments.insert(arguments.end(), tree.parameters.begin(), tree.parameters.end());
        }
    }
    for (const auto& argument : arguments) {
        if (const auto* index = std::get_if<LinearIndex>(&argument)) {
            file_.index(*index, where);
        } else {
            file_.expression(std::get<ExprId>(argument));
        }
    }
    const Symbol name = cited.of == Citation::Of::tree ? piece(cited.index, piece_number)
                        : cited.of == Citation::Of::lemma
                            ? lemma_name(cited.index)
                            : corpus_.store.symbols.intern(cited.imported);
    file_.out.call(NodeKind::cite, name, static_cast<std::uint32_t>(arguments.size()), where,
                   where);
}

} // namespace treeweigh::latex
