#include "api/check.hpp"

#include "repair/fix_offers.hpp"
#include "repair/paper/corrections.hpp"

#include <utility>

namespace treeweigh {

void api::check(const CheckRequest& request, const Host& host,
                const std::function<void(CheckFindings)>& each) {
    repair::Corrections corrections;
    FixOffers offers(request, host, each);
    check_texts(request, host, [&](CheckFindings found) {
        corrections.add_to(found);
        if (request.offer_fixes) {
            offers.take(std::move(found));
        } else {
            each(std::move(found));
        }
    });
    offers.finish();
}

std::vector<CheckFindings> api::check(const CheckRequest& request, const Host& host) {
    std::vector<CheckFindings> all;
    check(request, host, [&](CheckFindings found) { all.push_back(std::move(found)); });
    return all;
}

} // namespace treeweigh
