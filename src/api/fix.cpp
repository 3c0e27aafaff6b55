#include "api/fix.hpp"

namespace treeweigh {

FixFindings api::fix(const FixRequest& request, const Host& host) {
    return fix_texts(request, host);
}

} // namespace treeweigh
