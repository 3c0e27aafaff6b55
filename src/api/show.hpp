// `show`: one checked derivation or one proved range, ready for a renderer.
#pragma once

#include "check/subject.hpp"

namespace treeweigh::api {

ShowFindings show(const ShowRequest& request, const Host& host);

} // namespace treeweigh::api
