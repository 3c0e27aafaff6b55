#include "paper/check/samples.hpp"

#include <utility>

namespace treeweigh::paper {
namespace {

class FreeVariables final : public Variables {
public:
    explicit FreeVariables(Spelling& spelling) : spelling_(spelling) {}

    std::optional<SpeltTerm> resolve(Symbol name, std::uint32_t /*depth*/, bool defined) override {
        return defined ? std::nullopt : std::optional(spelling_.free(name));
    }
    [[nodiscard]] bool knows(Symbol /*name*/) const override { return true; }

private:
    Spelling& spelling_;
};

class Sampler {
public:
    explicit Sampler(Project& project)
        : project_(project), families_(project), unknown_(families_),
          evaluator_(families_, unknown_) {}

    /// `letters` are the unknowns of its indices.
    std::optional<Sample> take(FileId file, std::size_t step, std::string letters) {
        try {
            return evaluate(file, step, std::move(letters));
        } catch (const LimitReached&) { // the check will meet it too, and say so
            return std::nullopt;
        } catch (const Stopped&) {
            return std::nullopt;
        }
    }

private:
    std::optional<Sample> evaluate(FileId file, std::size_t step, std::string letters) {
        const Spelling& spelling = project_.spelling;
        const auto value = evaluate_judgment(project_, evaluator_, file, step, std::nullopt);
        if (!value) {
            return std::nullopt;
        }
        const Types& types = project_.store.types;
        const TermId meaning = spelling.meaning(value->term);
        const TypeId meant = value->type;
        Sample sample{*value, shape(value->term), meaning, project_.store.terms.size(meaning),
                      types.kind(meant)};
        const TypeId tree = sample.kind == TypeKind::arrow ? types.source(meant) : meant;
        sample.width = types.is_tree(tree) ? types.items(tree).size() : 0;
        const auto number = [](auto& numbers, auto key) {
            return numbers.try_emplace(std::move(key), static_cast<std::uint32_t>(numbers.size()))
                .first->second;
        };
        sample.instance = number(instances_, std::tuple(value->env, meaning, meant));
        sample.judgment = number(judgments_, std::pair(sample.instance, std::move(letters)));
        return sample;
    }

    [[nodiscard]] TermShape shape(SpeltTerm term) const {
        const Spelling& spelling = project_.spelling;
        switch (spelling.form(spelling.unfold(term))) {
        case TermForm::free: return TermShape::variable;
        case TermForm::lam: return TermShape::abstraction;
        case TermForm::app:
        case TermForm::let: return TermShape::application;
        default: return TermShape::opaque;
        }
    }

    Project& project_;
    Families families_;
    UnknownNames unknown_;
    Evaluator evaluator_;
    std::map<std::tuple<std::map<Symbol, TypeId>, TermId, TypeId>, std::uint32_t> instances_;
    std::map<std::pair<std::uint32_t, std::string>, std::uint32_t> judgments_;
};

std::string letters_of(const latex::Paper& paper, const latex::WrittenJudgment& judgment) {
    std::string letters;
    for (const latex::ExprId root : {judgment.term, judgment.type}) {
        for (const latex::ExprId letter : paper.letters(root)) {
            letters += paper.name(letter).key;
        }
    }
    return letters;
}

} // namespace

std::optional<JudgmentValue> evaluate_judgment(Project& project, Evaluator& evaluator, FileId file,
                                               std::size_t step,
                                               std::optional<InstanceId> instance) {
    const Spelling& spelling = project.spelling;
    const SurfaceTree& syntax = project.tree(file);
    FreeVariables variables(project.spelling);
    const Site site{file, instance, &variables};
    const auto term = evaluator.term(syntax.steps[step].term(), site);
    const auto type = evaluator.type(syntax.steps[step].type(), site);
    if (!term || !type) {
        return std::nullopt;
    }
    JudgmentValue value{{}, *term, spelling.meaning(*type)};
    for (const Range entry : syntax.entries(syntax.steps[step])) {
        const auto tree = evaluator.type({entry.begin, entry.end - 1}, site);
        if (!tree || spelling.meaning(*tree) != Types::empty) {
            value.env[syntax.root(entry).symbol()] =
                tree ? spelling.meaning(*tree) : Types::blank_tree;
        }
    }
    return value;
}

Samples::Samples(const Manuscript& manuscript)
    : paper_(manuscript.paper), files_(manuscript, latex::Purpose::sample) {
    const std::vector<latex::PaperTree>& trees = paper_.trees;
    std::map<std::size_t, latex::WrittenTree> written;
    for (std::size_t at = 0; at < trees.size(); ++at) {
        samples_.emplace_back(trees[at].steps.size());
        if (!trees[at].skipped) {
            const std::vector reasons(trees[at].steps.size(), latex::Reason{Justification::rule});
            written.emplace(at, files_.add(at, reasons));
        }
    }
    Sampler sampler(project());
    for (const auto& [at, tree] : written) {
        for (std::size_t step = 0; step < tree.steps.size(); ++step) {
            if (const auto& judgment = trees[at].steps[tree.steps[step]].judgment) {
                samples_[at][tree.steps[step]] =
                    sampler.take(tree.file, step,
                                 letters_of(paper_, *judgment) +
                                     std::string(system_name(trees[at].system.types)));
            }
        }
    }
}

} // namespace treeweigh::paper
