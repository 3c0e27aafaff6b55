#include "api/check.hpp"

#include "paper/figures/main_file.hpp"
#include "repair/fix_offers.hpp"
#include "repair/paper/corrections.hpp"

#include <set>
#include <utility>

namespace treeweigh {
namespace {

/// Each part of a paper stands for the whole, which is checked once.
CheckRequest with_main_files(CheckRequest request, const Host& host) {
    std::set<std::string> mains;
    for (std::string& path : request.files) {
        if (auto main = main_file_that_reads(path, host.texts, host.cancelled)) {
            path = std::move(*main);
            mains.insert(host.texts.identity(path));
        }
    }
    std::set<std::string> seen;
    std::erase_if(request.files, [&](const std::string& path) {
        return !mains.empty() && mains.contains(host.texts.identity(path)) &&
               !seen.insert(host.texts.identity(path)).second;
    });
    return request;
}

} // namespace

void api::check(const CheckRequest& request, const Host& host,
                const std::function<void(CheckFindings)>& each) {
    const CheckRequest whole = with_main_files(request, host);
    repair::Corrections corrections;
    FixOffers offers(whole, host, each);
    check_texts(whole, host, [&](CheckFindings found) {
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
