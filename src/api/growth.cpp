#include "api/growth.hpp"

namespace treeweigh {

GrowthFindings api::growth(const GrowthRequest& request, const Host& host,
                           const RowListener& listener) {
    return tabulate(request, host, listener);
}

} // namespace treeweigh
