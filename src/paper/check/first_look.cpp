#include "paper/check/first_look.hpp"

#include "resolve/evaluator.hpp"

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

class Prober {
public:
    explicit Prober(Project& project)
        : project_(project), families_(project), unknown_(families_),
          evaluator_(families_, unknown_), variables_(project.spelling) {}

    /// `letters` are the unknowns of its indices.
    std::optional<Sight> look(FileId file, const WrittenStep& step, std::string letters) {
        try {
            return evaluate(file, step, std::move(letters));
        } catch (const LimitReached&) { // the check will meet it too, and say so
            return std::nullopt;
        } catch (const Stopped&) {
            return std::nullopt;
        }
    }

private:
    std::optional<Sight> evaluate(FileId file, const WrittenStep& step, std::string letters) {
        const Spelling& spelling = project_.spelling;
        const SurfaceTree& syntax = project_.tree(file);
        const Site site{file, std::nullopt, &variables_};
        const auto term = evaluator_.term(step.term(), site);
        const auto type = evaluator_.type(step.type(), site);
        if (!term || !type) {
            return std::nullopt;
        }
        std::map<Symbol, TypeId> env;
        for (const Range entry : syntax.entries(step)) {
            const auto tree = evaluator_.type({entry.begin, entry.end - 1}, site);
            if (!tree || spelling.meaning(*tree) != Types::empty) {
                env[syntax.root(entry).symbol()] = tree ? spelling.meaning(*tree) : Types::blank;
            }
        }
        const Types& types = project_.store.types;
        const TermId meaning = spelling.meaning(*term);
        const TypeId meant = spelling.meaning(*type);
        Sight sight{shape(*term), meaning, project_.store.terms.size(meaning), types.kind(meant)};
        const TypeId tree = sight.type == TypeKind::arrow ? types.source(meant) : meant;
        sight.width = types.is_tree(tree) ? types.items(tree).size() : 0;
        const auto number = [](auto& numbers, auto key) {
            return numbers.try_emplace(std::move(key), static_cast<std::uint32_t>(numbers.size()))
                .first->second;
        };
        sight.instance = number(instances_, std::tuple(std::move(env), meaning, meant));
        sight.judgment = number(judgments_, std::pair(sight.instance, std::move(letters)));
        return sight;
    }

    [[nodiscard]] Sight::Term shape(SpeltTerm term) const {
        const Spelling& spelling = project_.spelling;
        switch (spelling.form(spelling.unfold(term))) {
        case TermForm::free: return Sight::Term::variable;
        case TermForm::lam: return Sight::Term::abstraction;
        case TermForm::app:
        case TermForm::let: return Sight::Term::application;
        default: return Sight::Term::opaque;
        }
    }

    Project& project_;
    Families families_;
    UnknownNames unknown_;
    Evaluator evaluator_;
    FreeVariables variables_;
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

Sights probe(const Manuscript& manuscript) {
    const std::vector<latex::PaperTree>& trees = manuscript.paper.trees;
    const std::shared_ptr<Project> project = manuscript.new_project();
    latex::Writer writer = manuscript.writer(*project, latex::Purpose::probe);
    std::map<std::size_t, latex::WrittenTree> written;
    FileId last{};
    Sights sights;
    for (std::size_t at = 0; at < trees.size(); ++at) {
        sights.emplace_back(trees[at].steps.size());
        if (!trees[at].skipped) {
            const std::vector reasons(trees[at].steps.size(), latex::Reason{Justification::rule});
            const FileId file = written.emplace(at, writer.write(at, reasons)).first->second.file;
            project->link(file, std::exchange(last, file));
        }
    }
    Prober prober(*project);
    for (const auto& [at, tree] : written) {
        for (std::size_t step = 0; step < tree.steps.size(); ++step) {
            if (const auto& judgment = trees[at].steps[tree.steps[step]].judgment) {
                sights[at][tree.steps[step]] =
                    prober.look(tree.file, project->tree(tree.file).steps[step],
                                letters_of(manuscript.paper, *judgment));
            }
        }
    }
    return sights;
}

} // namespace treeweigh::paper
