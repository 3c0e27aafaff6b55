// What a file has besides its contents: owner, mode, access list and extended attributes.
#pragma once

namespace treeweigh {

/// Between two open files. False if `copy` may still differ, as when only root could set something.
bool copy_attributes(int original, int copy);

} // namespace treeweigh
