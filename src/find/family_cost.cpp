#include "find/family_cost.hpp"

#include "core/lists.hpp"
#include "find/conjecture.hpp"
#include "problems/families.hpp"

namespace treeweigh::find {
namespace {

Span all_of_text(const Project& project, FileId file) {
    return {file, 0, static_cast<std::uint32_t>(project.file(file).source.text().size())};
}

/// Such as `space or the transitions`, of the quantities whose formulas are so.
template <class Test>
std::string quantities_where(const ClosedForms& formulas, Test test) {
    constexpr std::array words{"space", "transitions", "Krivine steps", "β steps"};
    std::vector<std::string> chosen;
    for (const Quantity quantity : all_quantities) {
        if (test(formulas.at(raw(quantity)))) {
            chosen.emplace_back(words.at(raw(quantity)));
        }
    }
    return chosen.size() == words.size() ? "space or the time" : listed(chosen, " or the ");
}

} // namespace

FamilySearch::FamilySearch(Input& input, FileId text, std::vector<std::string> letters,
                           const Host& host, const Budgets& budgets)
    : host_(host), budgets_(budgets), names_(input.elaborator().families(), text),
      family_(input, all_of_text(input.project(), text), letters, names_),
      name_(names_.take(Sort::derivation, "inferred")), cost_{std::move(letters)} {}

std::string FamilySearch::proof_text(const std::string& claims) const {
    const std::vector<std::string> ranges(cost_.letters.size(), "0..");
    return found_->definitions +
           clause_text(name_ + "<" + listed(cost_.letters) + ">",
                       "|-" + claims + " " + family_.text() + " : *", found_->steps.front()) +
           "\ncheck " + name_ + "<" + listed(ranges) + ">\n";
}

bool FamilySearch::prove() {
    found_ = guess_derivation(family_, names_, host_, budgets_, {PremisePath()});
    const Activity proving(host_, "proving");
    if (const auto proved =
            found_ ? prove_text(family_.input(), proof_text(""), family_.home(), budgets_)
                   : std::nullopt) {
        cost_.has_derivation = true;
        cost_.formulas = proved->proof->formulas;
    }
    return cost_.has_derivation;
}

std::vector<Problem> FamilySearch::complete(std::int64_t start) {
    const auto is_missing = [](const std::optional<ClosedForm>& form) { return !form; };
    std::vector<Problem> problems;
    if (any_of(cost_.formulas, is_missing)) {
        if (start > 0) {
            family_.problems.clear(); // they may be about the instances before it
        }
        problems = conjecture(family_, host_, budgets_, start, cost_);
    }
    if (!problems.empty()) {
        return problems;
    }
    if (const std::string guessed = quantities_where(
            cost_.formulas, [](const auto& form) { return form && !form->proved; });
        !guessed.empty()) {
        problems.push_back({fault::only_conjectured, {}, {guessed}});
    }
    if (const std::string missing = quantities_where(cost_.formulas, is_missing);
        !missing.empty()) {
        problems.push_back(Problem(fault::nothing_fits, {}, {missing, Count(cost_.tried.size())})
                               .hint(hint::try_growth));
    }
    return problems;
}

std::optional<ProofFile> FamilySearch::file() {
    std::vector<std::string> claims;
    std::string remarks;
    for (const Quantity quantity : all_quantities) {
        const auto& form = cost_.formulas.at(raw(quantity));
        const std::string name(quantity_name(quantity));
        if (form && form->proved && form->from == 0) {
            claims.push_back((quantity == Quantity::space ? "" : name + " = ") + form->text);
        } else if (form && form->proved) {
            remarks += "# From " + listed(cost_.letters, " = ") + " = " +
                       std::to_string(form->from) + " on, " + name + " = " + form->text + ".\n";
        }
    }
    const Activity proving(host_, "proving");
    const std::string terms = remarks + (remarks.empty() ? "" : "\n") + family_.definitions_text();
    for (const std::string& claim :
         {claims.empty() ? "" : "{" + listed(claims) + "}", std::string()}) {
        Input alone(host_, budgets_, {});
        std::string text = terms + "\n" + proof_text(claim);
        if (auto proved = prove_text(alone, text, std::nullopt, budgets_)) {
            Findings owner;
            alone.report(owner);
            return ProofFile{std::move(text), std::move(owner.corpus), std::move(*proved)};
        }
    }
    return std::nullopt;
}

} // namespace treeweigh::find
