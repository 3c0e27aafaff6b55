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
        return made.checked.status == Status::proved
                   ? std::make_unique<FilledRange>(std::move(made))
                   : nullptr;
    }

private:
    struct Filling {
        Span place;
        FoundText text;
    };

    bool fill(FileId file, const Clause& clause) {
        const SurfaceTree& tree = project_.tree(file);
        std::vector<std::uint32_t> below;  // the steps from the conclusion to this one
        std::vector<std::size_t> premises; // which premise each is of the one before
        for (std::uint32_t step = clause.body.begin; step < clause.body.end; ++step) {
            std::size_t number = 0;
            for (; !below.empty() && tree.steps[below.back()].after <= step; premises.pop_back()) {
                number = premises.back() + 1;
                below.pop_back();
            }
            below.push_back(step);
            premises.push_back(number);
            if (tree.steps[step].by == Justification::automatic &&
                !fill(tree, clause, below, premises)) {
                return false;
            }
        }
        return true;
    }

    /// From the nearest step below that states a closed `⊢ t : ⋆`.
    bool fill(const SurfaceTree& tree, const Clause& clause, std::span<const std::uint32_t> below,
              std::span<const std::size_t> premises) {
        for (std::size_t at = below.size(); at-- > 0;) {
            const WrittenStep& step = tree.steps[below[at]];
            if (!step.has_judgment() || tree.root(step.type()).kind != NodeKind::star) {
                continue;
            }
            auto letters =
                letters_in({defined_, tree, &clause}, project_.store.symbols, step.term());
            if (letters.empty() || letters.size() > most_letters) {
                continue;
            }
            TermFamily family(input_, tree.span(step.term()), std::move(letters), names_);
            if (auto found =
                    guess_derivation(family, names_, host_, budgets_, premises.subspan(at + 1))) {
                edits_[tree.file].push_back(
                    {tree.justification(tree.steps[below.back()]), std::move(*found)});
                return true;
            }
            if (family.problems.empty()) { // or else it is not closed
                return false;
            }
        }
        return true; // it does not depend on a parameter, and the proof fills it
    }

    std::string filled(FileId file) {
        std::vector<Filling>& edits = edits_[file];
        std::sort(edits.begin(), edits.end(), [](const Filling& left, const Filling& right) {
            return left.place.offset > right.place.offset;
        });
        std::string text = project_.file(file).source.text();
        for (const auto& [place, found] : edits) {
            text.replace(place.offset, place.end - place.offset,
                         on_one_line(found.steps).substr(std::string_view("by ").size()));
            text += "\n" + found.definitions;
        }
        return text;
    }

    Input& input_;
    Project& project_;
    const Host& host_;
    const Budgets& budgets_;
    const Families& defined_;
    NewNames names_;
    std::map<FileId, std::vector<Filling>> edits_;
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
