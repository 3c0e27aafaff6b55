#include "find/autos.hpp"

#include "core/lists.hpp"
#include "find/derive.hpp"
#include "resolve/resolver.hpp"

#include <algorithm>
#include <map>

namespace treeweigh::find {
namespace {

/// The parameters that a term uses as numbers.
std::vector<std::string> letters_in(const Resolver& resolver, const Symbols& symbols, Range term) {
    std::vector<std::string> letters;
    each_node(resolver.tree(), term, [&](SurfaceNode node) {
        if (node.kind != NodeKind::word && node.kind != NodeKind::factor) {
            return;
        }
        for (const Symbol name : resolver.parameter(node.symbol())
                                     ? std::vector{node.symbol()}
                                     : resolver.factors(node.symbol())) {
            add_once(letters, std::string(symbols.text(name)));
        }
    });
    return letters;
}

class AutoFinder {
public:
    AutoFinder(Input& input, const Host& host, const Budgets& budgets)
        : input_(input), project_(input.project()), host_(host), budgets_(budgets),
          defined_(input.elaborator().families()), names_(defined_, input.file()) {}

    /// False if there is nothing to fill, or some `by auto` is not found.
    bool fill(FamilyId range) {
        Definitions used(project_, defined_);
        used.add(defined_.number(range));
        for (const auto& entry : used.program()) {
            const Family& family = used.family(entry.first);
            if (family.sort == Sort::derivation &&
                !all_of(family.general,
                        [&](const Clause* clause) { return fill(family.file, *clause); })) {
                return false;
            }
        }
        return !edits_.empty();
    }

    std::unique_ptr<FilledRange> check_copy(Label range) {
        FilledRange made{
            std::make_unique<Input>(host_, budgets_, ElaborationOptions{budgets_.krivine(), true})};
        Project& copy = made.input->project();
        const auto read = [&](std::string_view name, std::string text, TextKind kind) {
            return made.input->loader().read(copy.add_text(name, std::move(text)), kind);
        };
        std::map<FileId, FileId> copies;
        for (std::size_t index = 0; index < project_.file_count(); ++index) {
            if (const auto file = id_at<FileId>(index); project_.sees(input_.file(), file)) {
                copies[file] =
                    read(project_.file(file).source.name(), filled(file), TextKind::definitions);
            }
        }
        for (const auto& [importer, its_copy] : copies) {
            for (const auto& [imported, other_copy] : copies) {
                if (importer != imported && project_.sees(importer, imported)) {
                    copy.link(its_copy, other_copy);
                }
            }
        }
        made.file = copies.at(input_.file());
        const FileId asked = read("-d", print(project_.spelling, range, Notation::ascii(), uncut),
                                  TextKind::instances);
        copy.link(asked, made.file);
        made.input->elaborator().check_definitions(made.file);
        const std::vector<InstanceId> chosen = made.input->elaborator().requested(asked, made.file);
        if (chosen.size() != 1) {
            return nullptr;
        }
        made.checked = made.input->judge().decide(chosen.front());
        copy.take_problems();
        if (made.checked.status != Status::proved) {
            return nullptr;
        }
        keep_to_the_writers_names(made);
        return std::make_unique<FilledRange>(std::move(made));
    }

private:
    struct Filling {
        Span place;
        std::string steps; ///< on one line
    };

    /// A step that states a closed `⊢ t : ⋆`, with each `by auto` above it.
    struct ClosedStep {
        std::unique_ptr<TermFamily> family; ///< null if it is no such step, or has no letter
        std::vector<PremisePath> paths;
        std::vector<Span> places;
    };

    ClosedStep closed_step(const SurfaceTree& tree, const Clause& clause, const WrittenStep& step) {
        if (!step.has_judgment() || tree.root(step.type()).kind != NodeKind::star) {
            return {};
        }
        const auto letters =
            letters_in({defined_, tree, &clause}, project_.store.symbols, step.term());
        if (letters.empty() || letters.size() > most_letters) {
            return {};
        }
        auto family = std::make_unique<TermFamily>(input_, tree.span(step.term()), letters, names_);
        return {family->instance(Point(letters.size())) ? std::move(family) : nullptr};
    }

    /// Those of one closed step are found together, so that they share their types. One that has
    /// no such step depends on no parameter, and the proof fills it.
    bool fill(FileId file, const Clause& clause) {
        const SurfaceTree& tree = project_.tree(file);
        std::map<std::uint32_t, ClosedStep> closed;
        std::vector<std::uint32_t> below; // the steps from the conclusion to this one
        PremisePath premises;             // which premise each is of the one before
        for (std::uint32_t step = clause.body.begin; step < clause.body.end; ++step) {
            std::size_t number = 0;
            for (; !below.empty() && tree.steps[below.back()].after <= step; premises.pop_back()) {
                number = premises.back() + 1;
                below.pop_back();
            }
            below.push_back(step);
            premises.push_back(number);
            for (std::size_t at = below.size();
                 tree.steps[step].by == Justification::automatic && at-- > 0;) {
                if (!closed.contains(below[at])) {
                    closed[below[at]] = closed_step(tree, clause, tree.steps[below[at]]);
                }
                if (ClosedStep& nearest = closed[below[at]]; nearest.family) {
                    nearest.paths.emplace_back(
                        premises.begin() + static_cast<std::ptrdiff_t>(at) + 1, premises.end());
                    nearest.places.push_back(tree.justification(tree.steps[step]));
                    break;
                }
            }
        }
        return all_of(
            closed, [&](const auto& entry) { return !entry.second.family || fill(entry.second); });
    }

    bool fill(const ClosedStep& step) {
        const auto found = guess_derivation(*step.family, names_, host_, budgets_, step.paths);
        if (!found) {
            return false;
        }
        const FileId file = step.family->home();
        for (std::size_t i = 0; i < step.places.size(); ++i) {
            edits_[file].push_back({step.places[i], on_one_line(found->steps[i])});
        }
        added_[file] += "\n" + found->definitions;
        return true;
    }

    /// The report is about the writer's text, so it spells out the types that only the copy names.
    // NOLINTNEXTLINE(misc-no-recursion): `room` bounds the depth
    SpeltType without_new_names(Spelling& spelling, SpeltType type, int& room) const {
        const Types& types = spelling.store().types;
        const auto name = spelling.form(type) == TypeForm::named
                              ? spelling.label(type)
                              : spelling.name_of(spelling.meaning(type));
        const bool is_writers =
            name && defined_.find(Sort::type,
                                  project_.store.symbols.intern(
                                      spelling.store().symbols.text(spelling.name(*name))),
                                  input_.file());
        if (is_writers || !types.has_halves(spelling.meaning(type)) || --room < 0 ||
            (name && types.has_atoms(spelling.meaning(type)))) {
            return type;
        }
        const auto [first, second] = spelling.halves(type);
        const SpeltType left = without_new_names(spelling, first, room);
        const SpeltType right = without_new_names(spelling, second, room);
        return types.is_tree(spelling.meaning(type)) ? spelling.append(left, right)
                                                     : spelling.arrow(left, right);
    }

    void keep_to_the_writers_names(FilledRange& filled) const {
        auto proof = std::make_shared<FamilyProof>(*filled.checked.proof);
        int room = 200;
        const auto respell = [&](SpeltJudgment& judgment) {
            judgment.type =
                without_new_names(filled.input->project().spelling, judgment.type, room);
        };
        if (proof->conclusion) {
            respell(*proof->conclusion);
        }
        for (CaseConclusion& one : proof->conclusions) {
            respell(one.judgment);
        }
        proof->induction = "by induction in what was found for `by auto`";
        filled.checked.proof = std::move(proof);
    }

    std::string filled(FileId file) {
        std::vector<Filling>& edits = edits_[file];
        std::sort(edits.begin(), edits.end(), [](const Filling& left, const Filling& right) {
            return left.place.offset > right.place.offset;
        });
        std::string text = project_.file(file).source.text();
        for (const auto& [place, steps] : edits) {
            text.replace(place.offset, place.end - place.offset,
                         steps.substr(std::string_view("by ").size()));
        }
        return text + added_[file];
    }

    Input& input_;
    Project& project_;
    const Host& host_;
    const Budgets& budgets_;
    const Families& defined_;
    NewNames names_;
    std::map<FileId, std::vector<Filling>> edits_;
    std::map<FileId, std::string> added_;
};

bool is_about(const Problem& problem, Label range) {
    const auto* first =
        problem.operands.empty() ? nullptr : std::get_if<Printable>(&problem.operands.front());
    const auto* name = first != nullptr ? std::get_if<Label>(first) : nullptr;
    return problem.fault->verdict == Verdict::undecided && name != nullptr && *name == range;
}

} // namespace

std::unique_ptr<FilledRange> prove_with_autos(Input& input, InstanceId range,
                                              const Elaborated& checked, const Host& host,
                                              const Budgets& budgets) {
    if (!checked.proof || checked.status != Status::undecided) {
        return nullptr;
    }
    Project& project = input.project();
    std::vector<Problem> problems = project.take_problems();
    std::unique_ptr<FilledRange> filled;
    try {
        AutoFinder finder(input, host, budgets);
        if (finder.fill(input.elaborator().families()[range].family)) {
            filled = finder.check_copy(checked.name);
        }
    } catch (const LimitReached& limit) {
        problems.push_back(limit_problem(limit, checked.where));
    }
    if (filled) {
        std::erase_if(problems, [&](const Problem& one) { return is_about(one, checked.name); });
    }
    project.take_problems();
    project.put_back(problems);
    return filled;
}

} // namespace treeweigh::find
