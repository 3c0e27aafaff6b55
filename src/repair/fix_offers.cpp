#include "repair/fix_offers.hpp"

#include "core/lists.hpp"
#include "problems/repair.hpp"

#include <algorithm>
#include <set>
#include <utility>

namespace treeweigh {
namespace {

// An offer may cost a few checks of a file of this size, and no long search.
constexpr std::size_t largest_offered_file = std::size_t{1} << 20U;
constexpr std::uint64_t most_offered_work = 300'000;

bool may_be_mended(const Problem& problem) {
    return problem.where && problem.fault->severity == Severity::error &&
           problem.fault->verdict == Verdict::wrong && problem.fault->code != "syntax";
}

bool has_mendable(const Findings& found) { return any_of(found.problems, may_be_mended); }

/// Gives the corpus of a check a budget for the offer, and afterwards its own again.
class LentBudget {
public:
    LentBudget(NodeBudget& budget, std::uint64_t nodes, const Host& host)
        : budget_(budget), own_(std::exchange(budget, NodeBudget(nodes))) {
        budget.watch(host.cancelled);
    }
    LentBudget(const LentBudget&) = delete;
    LentBudget& operator=(const LentBudget&) = delete;
    ~LentBudget() { budget_ = own_; }

private:
    NodeBudget& budget_;
    NodeBudget own_;
};

} // namespace

const FixOffers::Offers& FixOffers::offers_for(const Source& root,
                                               std::vector<CheckFindings> earlier) {
    const auto [entry, is_new] = by_root_.try_emplace(root.name());
    if (!is_new || root.bytes().size() > largest_offered_file) {
        return entry->second;
    }
    Revision texts(host_.texts);
    texts.set(root.name(), root.bytes()); // a pipe cannot be read again
    const Host host = with_texts(host_, texts);
    FixRequest request{root.name(), request_.budgets};
    request.budgets.max_nodes = std::min(request.budgets.max_nodes, most_offered_work);
    request.budgets.max_steps = most_offered_work;
    request.included_files = true;
    request.most_checks =
        std::clamp<std::size_t>(largest_offered_file / (root.bytes().size() + 1), 4, 24);
    std::optional<LentBudget> lent;
    if (!earlier.empty()) {
        lent.emplace(earlier.front().corpus->store.budget, request.budgets.max_nodes, host);
    }
    try {
        const Inspection file = earlier.empty()
                                    ? Inspection(root.name(), request.budgets, host)
                                    : Inspection(std::move(earlier), request.budgets, host);
        for (const bool conclusions : {false, true}) {
            request.conclusions = conclusions;
            FixFindings found = fix_inspected(file, request);
            for (Mended& mended : found.mended) {
                const Place end(mended.file, mended.whole.end);
                if (!mended.in_part) {
                    entry->second.emplace(end, Offer{std::move(mended), conclusions});
                }
            }
            if (none_of(found.remaining, has_mendable)) {
                break;
            }
        }
    } catch (const LimitReached&) {
        // The errors are reported all the same.
    } catch (const Stopped&) {
        // As above.
    }
    return entry->second;
}

void FixOffers::take(CheckFindings found) {
    if (!paper_.empty() && paper_.front().reading != found.reading) {
        finish();
    }
    if (found.reading) {
        paper_.push_back(std::move(found));
        return;
    }
    if (found.input && found.verdict == Verdict::wrong && has_mendable(found)) {
        offers_for(found.corpus->file(FileId{}).source, {found});
    }
    pass_on(std::move(found));
}

void FixOffers::finish() {
    // With -d, some trees have no findings.
    if (!request_.derivation && any_of(paper_, has_mendable)) {
        offers_for(paper_.front().corpus->file(FileId{}).source, paper_);
    }
    for (CheckFindings& found : std::exchange(paper_, {})) {
        pass_on(std::move(found));
    }
}

void FixOffers::pass_on(CheckFindings found) {
    std::set<const Offer*> said;
    for (Problem& problem : found.problems) {
        if (found.verdict != Verdict::wrong || !may_be_mended(problem)) {
            continue;
        }
        const Span where = problem.where.value();
        const Source& own = found.corpus->file(where.file).source;
        const Offers& offers =
            offers_for(found.reading ? found.corpus->file(FileId{}).source : own, {});
        const auto next = offers.lower_bound({own.name(), where.offset});
        if (next == offers.end()) {
            continue;
        }
        if (const Mended& mended = next->second.mended; mended.file == own.name() &&
                                                        mended.whole.offset <= where.offset &&
                                                        said.insert(&next->second).second) {
            problem.hint(next->second.needs_conclusions ? hint::fix_conclusions_would_mend
                                                        : hint::fix_would_mend,
                         {Quote{mended.name},
                          std::to_string(mended.lines) + (mended.lines == 1 ? " line" : " lines")});
        }
    }
    next_(std::move(found));
}

} // namespace treeweigh
