#include "repair/fix.hpp"

#include "paper/check/rows.hpp"
#include "repair/deriv/fix_file.hpp"
#include "repair/inspection.hpp"
#include "repair/paper/fix_paper.hpp"

namespace treeweigh {

FixFindings fix_texts(const FixRequest& request, const Host& host) {
    Revision texts(host.texts);
    const Host own = with_texts(host, texts);
    return is_paper(request.path) ? fix_paper(request, own) : fix_file(request, own);
}

} // namespace treeweigh
