#include "ide/hover.hpp"

#include "ide/names.hpp"
#include "paper/check/manuscript.hpp"

#include <array>

namespace treeweigh {
namespace {

constexpr std::size_t longest_definition = 2000; ///< in bytes

Quantity shown_in(const SurfaceTree& tree) {
    return tree.system.bare.value_or(usual_quantity(tree.system.types));
}

std::optional<std::string> weight_of(const Recorded& derivation, const StepRecord& step) {
    const Corpus& corpus = *derivation.corpus;
    if (!step.weight) {
        return std::nullopt;
    }
    const bool has_atoms =
        step.derivation ? corpus.kernel.has_atoms(*step.derivation)
                        : corpus.store.types.has_atoms(corpus.spelling.meaning(step.judgment.type));
    const bool is_least =
        has_atoms && shown_in(corpus.tree(step.where.file)) <= Quantity::transitions;
    return (is_least ? "≥ " : "") + corpus.store.weights[*step.weight].text();
}

Hover hover_on_step(const Recorded& derivation, const StepRecord& record) {
    const SurfaceTree& tree = derivation.corpus->tree(record.where.file);
    const WrittenStep& step = tree.steps[record.step];
    Hover found{tree.head(step),
                print(derivation.corpus->spelling, record.judgment, tree.notation, report_pieces),
                ""};
    if (derivation.clause != nullptr) {
        found.where.end = step.by_end;
    }
    if (step.by == Justification::hole) {
        found.remark = "This hole needs the judgment above.";
    } else if (const auto weight = weight_of(derivation, record)) {
        constexpr std::array names{"Weight", "Transitions", "Krivine steps", "β steps"};
        found.remark = names.at(raw(shown_in(tree))) + (" `" + *weight + "`.");
    } else if (derivation.formula && &record == &derivation.steps.front()) {
        found.remark = "Weight `" + *derivation.formula + "`.";
    } else if (derivation.status == Status::conditional) {
        found.remark = "No one weight: it depends on what this tree takes as given.";
    } else if (verdict_of(derivation.status) == Verdict::holds) {
        found.remark = "No one weight: it depends on an index, or on a name with no definition.";
    } else {
        found.remark = "No weight yet: this step, or one above it, is wrong or unfinished.";
    }
    found.remark += derivation.is_general ? " In the instance `" + derivation.name + "`." : "";
    return found;
}

std::optional<Hover> hover_on_skipped_tree(const Inspection& file, std::uint32_t offset) {
    const auto& reading = file.findings.front().reading;
    if (!reading || !reading->paper) {
        return std::nullopt;
    }
    for (const latex::PaperTree& tree : reading->paper->trees) {
        if (!tree.whole.touches(offset) ||
            !file.is_own(*file.findings.front().corpus, tree.whole)) {
            continue;
        }
        for (const CheckFindings& found : file.findings) {
            if (const auto& row = found.row;
                row && row->reason && row->where == latex::without_chain(tree.where)) {
                return Hover{tree.whole, "", "This tree is skipped: " + *row->reason + "."};
            }
        }
    }
    return std::nullopt;
}

std::string definition_text(const Project& project, const Family& family) {
    const std::string& text = project.file(family.file).source.text();
    const SurfaceTree& tree = project.tree(family.file);
    std::string all;
    for (const Clause* clause : family.clauses) {
        Span shown = clause->whole;
        if (clause->sort == Sort::derivation && clause->status == Status::valid) {
            shown.end = tree.steps[clause->body.begin].by_end;
        }
        all += all.empty() ? "" : "\n";
        all += omitted_keyword(clause->sort);
        all += text.substr(shown.offset,
                           std::min<std::size_t>(shown.end - shown.offset, longest_definition));
        if (all.size() >= longest_definition) {
            return valid_utf8(all) + " …";
        }
    }
    return all;
}

/// The type that a name stands for here, with its arguments.
std::optional<SpeltType> type_named(const Inspection& file, const Mention& mention,
                                    const Family& family) {
    Input& input = *file.input();
    Evaluator& evaluator = input.elaborator().evaluator();
    if (!mention.node) {
        const Clause& clause = *family.clauses.front();
        const bool has_body =
            family.arity == 0 && family.status == Status::valid && !clause.body.empty();
        return has_body ? evaluator.type(clause.body, {family.file}) : std::nullopt;
    }
    const SurfaceTree& tree = input.project().tree(input.file());
    Range nodes{*mention.node, *mention.node + 1};
    while (tree.root(nodes).kind == NodeKind::type_call && nodes.begin > 0 &&
           tree.span(nodes.begin - 1).offset >= mention.where.offset) {
        --nodes.begin;
    }
    return evaluator.type(nodes, {input.file()}); // nothing if it depends on a parameter
}

/// A sentence for each open range of the family that was proved.
std::string proofs_of(const Inspection& file, const Family& family, bool comes_first) {
    std::string all;
    for (const CheckFindings& found : file.findings) {
        const auto& row = found.row;
        if (row && row->status == Status::proved && row->where == family.location()) {
            all += (comes_first && all.empty() ? "`" : " `") + row->name + "` is proved" +
                   (row->formula ? ", with weight `" + *row->formula + "`." : ".");
        }
    }
    return all;
}

Hover hover_on_name(const Inspection& file, const Mention& mention, FamilyId id) {
    Input& input = *file.input();
    Project& project = input.project();
    const Family& family = input.elaborator().families()[id];
    Hover found{mention.where, definition_text(project, family), ""};
    if (family.sort == Sort::type || family.sort == Sort::atom) {
        if (const auto type = type_named(file, mention, family);
            type && nests(project.tree(family.file).system.types)) {
            const TypeId meaning = project.spelling.meaning(*type);
            found.remark = std::string("Weight `") +
                           (project.store.types.has_atoms(meaning) ? "≥ " : "") +
                           project.store.types.weight(meaning).text() + "`.";
        }
    } else if (family.sort == Sort::derivation) {
        const auto [derivation, step] = file.step_at(mention.where.offset);
        if (derivation != nullptr && !derivation->steps.empty()) {
            const Hover own =
                hover_on_step(*derivation, step != nullptr ? *step : derivation->steps.front());
            found.code = step != nullptr ? own.code + "\n\n" + found.code : found.code;
            found.remark = own.remark;
        }
        found.remark += proofs_of(file, family, found.remark.empty());
    }
    return found;
}

} // namespace

std::optional<Hover> api::hover(const Inspection& file, std::uint32_t offset) {
    const auto mention = mention_at(file, offset);
    const auto [derivation, step] = file.step_at(offset);
    if (mention && mention->family && (offset < mention->where.end || step == nullptr)) {
        return hover_on_name(file, *mention, *mention->family);
    }
    return step != nullptr ? hover_on_step(*derivation, *step)
                           : hover_on_skipped_tree(file, offset);
}

std::vector<WeightMark> api::weight_marks(const Inspection& file, std::uint32_t offset,
                                          std::uint32_t end) {
    std::vector<WeightMark> marks;
    for (const Recorded& derivation : file.derivations) {
        for (const StepRecord& record : derivation.steps) {
            const SurfaceTree& tree = derivation.corpus->tree(record.where.file);
            const WrittenStep& step = tree.steps[record.step];
            const Span place =
                step.has_judgment() ? tree.turnstile(step) : tree.justification(step);
            if (derivation.is_general ||
                (!step.claim().empty() && step.relation == Relation::exactly) ||
                place.end < offset || place.end > end || !file.is_own(*derivation.corpus, place)) {
                continue;
            }
            if (auto weight = weight_of(derivation, record)) {
                marks.push_back({place.end, std::move(*weight), step.has_judgment()});
            }
        }
    }
    return marks;
}

} // namespace treeweigh
