#include "verdicts/weight_sources.hpp"

#include "findings/outline.hpp"
#include "syntax/symbolic.hpp"

namespace treeweigh {
namespace {

constexpr std::size_t longest_path = 100;
constexpr std::size_t most_unshared_judgments = 10'000;

Outline outline_of(Project& project, const Elaborated& checked) {
    return {project.spelling, project.kernel, checked.derivation.value(),
            checked.conclusion.value()};
}

/// Otherwise the kernel's premises are not the written ones, one for one.
bool writes_each_premise(const std::vector<WrittenStep>& steps, std::uint32_t step) {
    for (std::uint32_t next = step + 1; next < steps[step].after; next = steps[next].after) {
        if (steps[next].is_spliced) {
            return false;
        }
    }
    return steps[step].by == Justification::rule && steps[step].repeats().empty();
}

} // namespace

std::vector<WeightSources::Written>
WeightSources::written_premises(const Elaborated& checked, Written step, std::size_t count) const {
    const std::vector<WrittenStep>& steps = project_.tree(checked.where.file).steps;
    std::vector<Written> premises(count);
    if (step && writes_each_premise(steps, *step)) {
        std::uint32_t next = *step + 1;
        for (Written& premise : premises) {
            premise = std::exchange(next, steps[next].after);
        }
    }
    return premises;
}

std::optional<std::uint32_t> WeightSources::line_of(const Elaborated& checked, Written step) const {
    const File& file = project_.file(checked.where.file);
    return step ? std::optional(file.source.line(file.syntax.steps[*step].offset)) : std::nullopt;
}

std::optional<WitnessRow> WeightSources::witness(const Elaborated& checked,
                                                 std::uint64_t pointer_size) {
    const DerivationId root = checked.derivation.value();
    auto found = witnesses_.find_at(root, pointer_size, longest_path);
    if (found && found->depth > longest_path && found->depth <= walk_left_) {
        walk_left_ -= found->depth;
        found = witnesses_.find(root, found->line, found->depth);
    }
    return found ? std::optional(describe(checked, std::move(*found))) : std::nullopt;
}

WitnessRow WeightSources::describe(const Elaborated& checked, Witness witness) {
    Spelling& spelling = project_.spelling;
    const Kernel& kernel = project_.kernel;
    Outline outline = outline_of(project_, checked);
    std::uint32_t step = 0;
    Written written = checked.clause->body.begin;
    auto line = line_of(checked, written);
    for (const std::uint32_t number : witness.premises) {
        step = outline.grow(step, number);
        written = written ? written_premises(checked, written, number + 1).back() : written;
        line = written ? line_of(checked, written) : line;
    }
    SpeltJudgment spelt = checked.conclusion.value();
    if (witness.depth > witness.premises.size()) {
        spelt = {{{}, false},
                 Spelling::blank_term,
                 spelling.plain(kernel.conclusion(witness.step).type)};
    } else if (witness.depth > 0) {
        spelt = outline.judgment(step);
    }
    witness.premises.resize(std::min(witness.premises.size(), longest_path));
    witness.type_path.resize(std::min(witness.type_path.size(), longest_path));
    const Rule rule = kernel.rule(witness.step);
    return {std::move(witness), print(spelling, spelt, notation_, message_pieces), rule, line};
}

std::optional<TreeRow> WeightSources::deepest(const Elaborated& checked) {
    auto tree = deepest_.of(checked.derivation.value());
    if (!tree) {
        return std::nullopt;
    }
    Spelling& spelling = project_.spelling;
    return TreeRow{print(spelling, spelling.plain(tree->type), notation_, message_pieces),
                   tree->height, std::move(tree->leaves)};
}

std::vector<JudgmentRow> WeightSources::judgments(const Elaborated& checked) {
    Outline outline = outline_of(project_, checked);
    outline.complete(most_unshared_judgments);
    const std::size_t pieces = outline.is_tree() ? report_pieces : message_pieces / 2;
    std::vector<Written> written(outline.steps().size());
    written[0] = checked.clause->body.begin;
    std::vector<JudgmentRow> rows;
    for (std::uint32_t index = 0; index < outline.steps().size(); ++index) {
        const OutlineStep& step = outline.steps()[index];
        const auto premises = outline.premises(index);
        const auto places = written_premises(checked, written[index], premises.size());
        for (std::size_t i = 0; i < premises.size(); ++i) {
            written[premises[i]] = written[premises[i]] ? written[premises[i]] : places[i];
        }
        rows.push_back({print(project_.spelling, outline.judgment(index), notation_, pieces),
                        step.rule,
                        project_.kernel.weight(step.id),
                        {premises.begin(), premises.end()},
                        line_of(checked, written[index])});
        if (const System system = project_.kernel.system(step.id); !nests(system)) {
            rows.back().count =
                project_.symbolic().scales.counts().of(step.id)[usual_quantity(system)];
        }
    }
    return rows;
}

} // namespace treeweigh
