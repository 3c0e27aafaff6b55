// The nodes of the surface tree, and the list that keeps them with their places.
#pragma once

#include "core/ids.hpp"

#include <cstdint>
#include <vector>

namespace treeweigh {

enum class NodeKind : std::uint8_t {
    // Terms
    bind,      ///< opens the scope of the symbol; `lam` or `let` closes it
    bound,     ///< a de Bruijn index, of a binder in the same term
    name,      ///< a symbol that the term does not bind
    own_name,  ///< the same, inside the `let` binding of that very symbol
    term_call, ///< a symbol with arguments; a `count` comes just before
    lam,
    app,
    let,
    blank_term,
    // Types, numbers and weights
    star,
    tree,   ///< of this many items
    splice, ///< an item that stands for all the items of the tree before it
    nest,   ///< the tree and the number before it, as in `[G]^k`
    arrow,
    word,      ///< a symbol: a parameter or a type
    type_call, ///< like `term_call`
    blank_type,
    number, ///< see `SurfaceTree::number`
    factor, ///< a symbol in arithmetic: a parameter, X, or several run together
    plus,
    times, ///< its payload is 1 if a sign was written
    max,
    minus,
    over,
    power,
    norm, ///< of the type before it
    // Structure
    group, ///< parentheses round a single token
    count,
    entry, ///< the symbol that has the type before it
    blank_env,
    cite,   ///< like `term_call`
    upto,   ///< makes a range of the two numbers before it
    onward, ///< makes an open range of the number before it
};

/// A node as the tree hands it out. `SurfaceTree::span` gives its place.
struct SurfaceNode {
    NodeKind kind{};
    std::uint32_t payload = 0;
    std::uint32_t index = 0;

    [[nodiscard]] Symbol symbol() const { return Symbol{payload}; }
};

/// A large file is mostly nodes, and most have a small payload and a short text that lies near
/// their neighbours'. Those take six bytes, and the others point at a full record.
class NodeList {
public:
    struct Record {
        std::uint64_t payload;
        std::uint32_t offset;
        std::uint32_t end;
    };

    void reserve(std::size_t count) { slots_.reserve(count); }
    [[nodiscard]] std::uint32_t size() const { return size_; }

    void push(NodeKind kind, Record record) {
        const std::uint32_t index = size_++;
        if (index % block == 0 || slots_.size() == slots_.capacity() ||
            !pack(slots_.emplace_back(), kind, record, bases_.back())) {
            set(index, kind, record);
        }
    }

    /// Replaces a node. It also takes the rare cases of `push`, which keeps that small.
    void set(std::uint32_t index, NodeKind kind, Record record);

    [[nodiscard]] NodeKind kind(std::uint32_t index) const { return slots_[index].kind; }

    [[nodiscard]] std::uint64_t payload(std::uint32_t index) const {
        const Slot& slot = slots_[index];
        return slot.length == is_large ? large(slot).payload : slot.payload;
    }

    [[nodiscard]] Record record(std::uint32_t index) const {
        const Slot& slot = slots_[index];
        if (slot.length == is_large) {
            return large(slot);
        }
        const std::uint32_t offset = bases_[index / block] + slot.shift - centre;
        return {slot.payload, offset, offset + slot.length};
    }

private:
    static constexpr std::uint32_t block = 256;
    static constexpr std::uint32_t centre = 1U << 15U;
    static constexpr std::uint8_t is_large = UINT8_MAX;

    struct Slot {
        NodeKind kind;
        std::uint8_t length; ///< or `is_large`, and then the next two are an index of `large_`
        std::uint16_t payload;
        std::uint16_t shift; ///< from the base of its block, plus `centre`
    };

    /// Whether the record fits.
    static bool pack(Slot& slot, NodeKind kind, Record record, std::uint32_t base) {
        const std::uint32_t length = record.end - record.offset;
        const std::uint32_t shift = record.offset - base + centre;
        slot.kind = kind;
        slot.length = static_cast<std::uint8_t>(length);
        slot.payload = static_cast<std::uint16_t>(record.payload);
        slot.shift = static_cast<std::uint16_t>(shift);
        return length < is_large && (record.payload | shift) <= UINT16_MAX;
    }

    [[nodiscard]] const Record& large(const Slot& slot) const {
        return large_[std::size_t{slot.payload} << 16U | slot.shift];
    }

    std::vector<Slot> slots_;
    std::vector<std::uint32_t> bases_; ///< an offset for each block of nodes
    std::vector<Record> large_;
    std::uint32_t size_ = 0;
};

} // namespace treeweigh
