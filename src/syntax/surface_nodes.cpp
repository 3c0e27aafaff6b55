#include "syntax/surface_nodes.hpp"

namespace treeweigh {

void NodeList::set(std::uint32_t index, NodeKind kind, Record record) {
    slots_.resize(size_);
    bases_.resize((size_ + block - 1) / block, record.end);
    Slot& slot = slots_[index];
    if (!pack(slot, kind, record, bases_[index / block])) {
        slot = {kind, is_large, static_cast<std::uint16_t>(large_.size() >> 16U),
                static_cast<std::uint16_t>(large_.size())};
        large_.push_back(record);
    }
}

} // namespace treeweigh
