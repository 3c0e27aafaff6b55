#include "api/show.hpp"

#include "paper/figures/main_file.hpp"

namespace treeweigh {

ShowFindings api::show(const ShowRequest& request, const Host& host) {
    ShowRequest whole = request;
    whole.path =
        main_file_that_reads(request.path, host.texts, host.cancelled).value_or(request.path);
    return check_subject(whole, host);
}

} // namespace treeweigh
