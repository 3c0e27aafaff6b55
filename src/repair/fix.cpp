#include "repair/fix.hpp"

#include "paper/check/rows.hpp"
#include "repair/deriv/fix_file.hpp"
#include "repair/paper/fix_paper.hpp"

namespace treeweigh {

FixFindings fix_texts(const FixRequest& request, const Host& host) {
    Revision texts(host.texts);
    return fix_inspected(Inspection(request.path, request.budgets, with_texts(host, texts)),
                         request);
}

FixFindings fix_inspected(const Inspection& file, const FixRequest& request) {
    return is_paper(file.path) ? fix_paper(file, request) : fix_file(file, request);
}

} // namespace treeweigh
