#include "repair/fix_offers.hpp"

#include "problems/repair.hpp"
#include "repair/inspection.hpp"

#include <algorithm>
#include <set>

namespace treeweigh {

const FixOffers::Offers& FixOffers::offers_for(const Source& root,
                                               const std::shared_ptr<paper::Reading>& reading) {
    // An offer may cost a few checks of a file of this size, and no long search.
    constexpr std::size_t largest_file = std::size_t{1} << 20U;
    constexpr std::uint64_t most_work = 300'000;
    const auto [entry, is_new] = by_root_.try_emplace(root.name());
    if (!is_new || root.bytes().size() > largest_file) {
        return entry->second;
    }
    Revision texts(host_.texts);
    texts.set(root.name(), root.bytes()); // a pipe cannot be read again
    FixRequest request{root.name(), budgets_};
    request.budgets.max_nodes = std::min(budgets_.max_nodes, most_work);
    request.budgets.max_steps = most_work;
    request.included_files = true;
    request.reading = reading;
    request.most_checks = std::clamp<std::size_t>(largest_file / (root.bytes().size() + 1), 4, 24);
    try {
        for (Mended& mended : fix_texts(request, with_texts(host_, texts)).mended) {
            const Place end(mended.file, mended.whole.end);
            if (!mended.in_part) {
                entry->second.emplace(end, std::move(mended));
            }
        }
    } catch (const LimitReached&) {
        // The errors are reported all the same.
    }
    return entry->second;
}

void FixOffers::add_to(CheckFindings& found) {
    if (found.verdict != Verdict::wrong || !found.corpus) {
        return;
    }
    std::set<const Mended*> said;
    for (Problem& problem : found.problems) {
        const auto where = problem.where;
        if (!where || problem.fault->severity != Severity::error ||
            problem.fault->verdict != Verdict::wrong || problem.fault->code == "syntax") {
            continue;
        }
        const Source& first = found.corpus->file(FileId{}).source;
        const Source& own = found.corpus->file(where->file).source;
        const Offers& offers = offers_for(found.reading ? first : own, found.reading);
        const auto next = offers.lower_bound({own.name(), where->offset});
        if (next == offers.end()) {
            continue;
        }
        if (const Mended& mended = next->second; mended.file == own.name() &&
                                                 mended.whole.offset <= where->offset &&
                                                 said.insert(&mended).second) {
            problem.hint(hint::fix_would_mend,
                         {Quote{mended.name},
                          std::to_string(mended.lines) + (mended.lines == 1 ? " line" : " lines")});
        }
    }
}

} // namespace treeweigh
