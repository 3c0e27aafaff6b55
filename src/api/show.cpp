#include "api/show.hpp"

namespace treeweigh {

ShowFindings api::show(const ShowRequest& request, const Host& host) {
    return check_subject(request, host);
}

} // namespace treeweigh
