// One derivation as the tables that coq/Checker.v reads, so that what is shared stays shared.
#pragma once

#include "findings/subject.hpp"
#include "render/coq/words.hpp"

namespace treeweigh::coq {

/// Requires a derivation with no atom.
Development by_tables(const Subject& subject);

} // namespace treeweigh::coq
