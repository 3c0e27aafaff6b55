#include "check/subject.hpp"

#include "analysis/reduction.hpp"
#include "find/autos.hpp"
#include "paper/check/rows.hpp"
#include "syntax/rewrite.hpp"
#include "verdicts/input.hpp"

#include <stdexcept>

namespace treeweigh {
namespace {

std::optional<Elaborated> choose(Input& input, const Host& host, const Budgets& budgets,
                                 Findings& found) {
    const std::vector<InstanceId> chosen = input.chosen(found);
    if (chosen.size() > 1 && input.text()) {
        found.add({fault::usage,
                   {},
                   {"`show` prints one derivation; name one instance, as in -d 'name<3>'"}});
        return std::nullopt;
    }
    std::optional<Elaborated> checked;
    if (!chosen.empty()) {
        const Activity checking(host, "checking");
        checked = input.judge().decide(chosen.back());
        if (const auto filled =
                find::prove_with_autos(input, chosen.back(), *checked, host, budgets)) {
            filled->input->report(found);
            return filled->checked;
        }
    }
    if (input.report(found) && !checked) {
        found.add({fault::nothing_to_check, {}, {"no derivation was found"}});
    }
    return found.verdict == Verdict::holds ? checked : std::nullopt;
}

/// The steps taken, which are fewer if a normal form comes first. A term of type `[]` need not
/// have one, hence the budget.
std::uint64_t reduce_subject(Subject& subject, std::uint64_t steps, std::uint64_t budget) {
    Spelling& spelling = subject.spelling;
    FreshNames fresh(spelling, subject.conclusion.term);
    SpeltTerm term = with_safe_binders(spelling, subject.conclusion.term, fresh);
    std::uint64_t taken = 0;
    for (; taken < steps; ++taken) {
        const auto reduct = reduce(subject.kernel, subject.root);
        if (!reduct) {
            break;
        }
        if (taken == budget) {
            throw LimitReached(Limit::krivine_steps, budget);
        }
        subject.root = *reduct;
        term = reduce(spelling, term).value();
        subject.conclusion = {{{}, false}, term, subject.conclusion.type};
    }
    if (spelling.meaning(term) != subject.kernel.conclusion(subject.root).term) {
        throw std::logic_error("the term and its derivation reduced differently");
    }
    subject.conclusion.term = Scopes(spelling).respell(subject.conclusion.term);
    return taken;
}

void present(const Elaborated& checked, const ShowRequest& request, const Host& host,
             ShowFindings& found) {
    within_limits(found, [&] {
        Subject subject{found.corpus->spelling,
                        found.corpus->kernel,
                        found.corpus->symbolic(),
                        checked.name,
                        checked.derivation.value(),
                        checked.conclusion.value(),
                        found.corpus->tree(checked.where.file).system};
        if (request.reduce > 0 && subject.is_flat()) {
            found.add({fault::usage, {}, {"--reduce works on tree types only"}});
            return;
        }
        if (request.reduce > 0) {
            const Activity reducing(host, "reducing");
            found.reduced = reduce_subject(subject, request.reduce, request.budgets.krivine());
        }
        if (request.flatten) {
            subject.move_to({System::multi, usual_quantity(System::multi)});
        }
        found.subject.emplace(std::move(subject));
    });
}

} // namespace

ShowFindings check_subject(const ShowRequest& request, const Host& host) {
    ShowFindings found;
    if (is_paper(request.path)) {
        if (const auto tree =
                choose_tree(request.path, request.derivation, request.budgets, host, found)) {
            present(*tree, request, host, found);
        }
        return found;
    }
    Input input(host, request.budgets, {request.budgets.krivine(), true});
    if (!input.open(request.path, request.derivation)) {
        input.report(found);
        return found;
    }
    const auto checked = choose(input, host, request.budgets, found);
    if (!checked) {
        return found;
    }
    Project& project = input.project();
    found.notation = project.tree(input.file()).notation |
                     project.tree(input.text().value_or(input.file())).notation;
    if (checked->theorem) {
        found.lemmas = input.elaborator().lemmas();
        present(*checked, request, host, found);
    } else if (checked->proof && (request.flatten || request.reduce > 0)) {
        found.add({fault::usage,
                   {},
                   {"--flatten and --reduce work on one derivation, and not on a proof for every "
                    "n; name an instance, as in -d 'name<3>'"}});
    } else if (checked->proof) {
        found.proof.emplace(ProofSubject{found.corpus->spelling, found.corpus->symbolic(),
                                         checked->name, checked->proof});
    }
    return found;
}

} // namespace treeweigh
