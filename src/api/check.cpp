#include "api/check.hpp"

#include <utility>

namespace treeweigh {

void api::check(const CheckRequest& request, const Host& host,
                const std::function<void(CheckFindings)>& each) {
    check_texts(request, host, each);
}

std::vector<CheckFindings> api::check(const CheckRequest& request, const Host& host) {
    std::vector<CheckFindings> all;
    check_texts(request, host, [&](CheckFindings found) { all.push_back(std::move(found)); });
    return all;
}

} // namespace treeweigh
