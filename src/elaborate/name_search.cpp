#include "elaborate/name_search.hpp"

#include "syntax/scopes.hpp"

#include <algorithm>
#include <map>
#include <utility>

namespace treeweigh {
namespace {

/// The errors, and then the parts that nothing fixes. A hole is neither.
using Score = std::pair<std::size_t, std::size_t>;

Score score_of(const Attempt& attempt) {
    Score score;
    for (const Problem& problem : attempt.problems) {
        if (problem.fault->code == fault::cannot_infer_term.code ||
            problem.is(fault::auto_needs_closed_star)) {
            ++score.second;
        } else if (problem.fault->verdict == Verdict::wrong && !problem.is(fault::hole) &&
                   problem.fault->severity == Severity::error) {
            ++score.first;
        }
    }
    return score;
}

/// The readings that keep some picks and differ at one later choice. Each reading belongs to one
/// such branch, so none is tried twice.
struct Branch {
    Picks picks;
    std::vector<NameChoice> choices;
    bool overrules; ///< its picks pass over an option that was sure
    std::size_t choice;
    std::uint32_t option = 1;
};

class NameSearch {
public:
    NameSearch(Project& project, Attempt first)
        : project_(project), best_(std::move(first)), score_(score_of(best_)) {
        branch({}, best_, false);
    }

    [[nodiscard]] bool wants_more() const {
        const bool settled = !best_.outcome.conclusion_was_completed || rival_;
        return !branches_.empty() && !(holds() && settled);
    }

    /// False if there was no need to try the next reading.
    bool try_next(const std::function<Attempt(const Picks&)>& attempt) {
        Branch& from = branches_.begin()->second;
        Picks picks = from.picks;
        picks.resize(from.choice);
        picks.push_back(from.option);
        const bool overrules = from.overrules || from.choices[from.choice].sure;
        // A reading that holds with the binders' own names has no rival that departs from them.
        const bool needless = holds() && overrules && !best_overrules_;
        if (needless || ++from.option == from.choices[from.choice].options) {
            from.option = 1;
            if (++from.choice == from.choices.size()) {
                branches_.erase(branches_.begin());
            }
        }
        if (!needless) {
            consider(picks, attempt(picks), overrules);
        }
        return !needless;
    }

    Attempt finish() && {
        if (score_.first > 0 && !best_.outcome.theorem && !branches_.empty()) {
            const NameChoice choice = doubt();
            best_.problems.push_back(
                {fault::too_many_readings, choice.where, {project_.quote(choice.name)}});
            best_.outcome.status = Standing::failed(Status::incomplete);
            best_.outcome.awaits_proof = false;
        } else if (score_.first == 0 && (rival_ || (holds() && wants_more()))) {
            Scopes scopes(project_.spelling);
            const auto shown = [&](SpeltJudgment judgment) {
                judgment.term = scopes.respell(judgment.term);
                return Printable(std::move(judgment));
            };
            const NameChoice choice = doubt();
            Problem warning(fault::guessed_binder, choice.where,
                            {project_.quote(choice.name), shown(best_.outcome.conclusion)});
            best_.problems.push_back(rival_ ? warning.hint(hint::other_reading, {shown(*rival_)})
                                            : warning.hint(hint::write_the_conclusion));
        }
        return std::move(best_);
    }

private:
    [[nodiscard]] bool holds() const { return score_ == Score{}; }

    /// The first choice at which the best reading and its rival part, or else the first in doubt.
    [[nodiscard]] NameChoice doubt() const {
        for (std::size_t at = 0; at < best_.choices.size(); ++at) {
            const auto pick = [&](const Picks& picks) { return at < picks.size() ? picks[at] : 0; };
            if (rival_ ? pick(best_picks_) != pick(rival_picks_) : !best_.choices[at].sure) {
                return best_.choices[at];
            }
        }
        return best_.choices.front();
    }

    void branch(const Picks& picks, const Attempt& from, bool overrules) {
        if (picks.size() < from.choices.size()) {
            branches_.emplace(score_of(from), Branch{picks, from.choices, overrules, picks.size()});
        }
    }

    [[nodiscard]] bool same_conclusion(const Attempt& other) const {
        const Reading& own = best_.outcome.root.readings.front();
        const Reading& theirs = other.outcome.root.readings.front();
        return own.env == theirs.env && own.type == theirs.type &&
               project_.spelling.meaning(own.term) == project_.spelling.meaning(theirs.term);
    }

    void consider(Picks picks, Attempt next, bool overrules) {
        branch(picks, next, overrules);
        Score score = score_of(next);
        if (score < score_) {
            std::swap(best_, next);
            std::swap(score_, score);
            std::swap(best_picks_, picks);
            best_overrules_ = overrules;
            rival_.reset();
        }
        if (score.first == 0 && !rival_ && !same_conclusion(next)) {
            rival_ = next.outcome.conclusion;
            rival_picks_ = std::move(picks);
        }
    }

    Project& project_;
    Attempt best_;
    Score score_;
    Picks best_picks_;
    bool best_overrules_ = false;
    std::optional<SpeltJudgment> rival_;
    Picks rival_picks_;
    /// Those that start from fewer errors come first, so independent choices are made one by one.
    std::multimap<Score, Branch> branches_;
};

} // namespace

Attempt search_names(Project& project, std::uint64_t most_attempts,
                     const std::function<Attempt(const Picks&)>& attempt) {
    Attempt first = attempt({});
    if (first.choices.empty()) {
        return first;
    }
    NameSearch search(project, std::move(first));
    for (std::uint64_t attempts = 1; attempts < most_attempts && search.wants_more();) {
        attempts += search.try_next(attempt) ? 1U : 0U;
    }
    return std::move(search).finish();
}

} // namespace treeweigh
