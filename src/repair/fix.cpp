#include "repair/fix.hpp"

#include "paper/check/rows.hpp"
#include "paper/figures/main_file.hpp"
#include "repair/deriv/fix_file.hpp"
#include "repair/paper/fix_paper.hpp"

namespace treeweigh {

FixFindings fix_texts(const FixRequest& request, const Host& host) {
    Revision texts(host.texts);
    const auto main = main_file_that_reads(request.path, texts, host.cancelled);
    FixRequest own = request; // a part is read with its paper, and mended alone
    own.included_files = request.included_files && !main;
    return fix_inspected(Inspection(request.path, request.budgets, with_texts(host, texts), main),
                         own);
}

FixFindings fix_inspected(const Inspection& file, const FixRequest& request) {
    return is_paper(file.path) ? fix_paper(file, request) : fix_file(file, request);
}

} // namespace treeweigh
