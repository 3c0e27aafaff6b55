// Typed indices into the shared stores. A node's children have smaller ids than the node.
#pragma once

#include <cstddef>
#include <cstdint>
#include <type_traits>

namespace treeweigh {

enum class Symbol : std::uint32_t {};
enum class TermId : std::uint32_t {};
enum class TypeId : std::uint32_t {};
enum class WeightId : std::uint32_t {};

template <class Id>
requires std::is_enum_v<Id>
constexpr std::uint32_t raw(Id id) { return static_cast<std::uint32_t>(id); }

template <class Id>
requires std::is_enum_v<Id>
constexpr Id id_at(std::size_t index) { return static_cast<Id>(static_cast<std::uint32_t>(index)); }

/// Two 32-bit values as one key.
constexpr std::uint64_t pair_key(std::uint32_t high, std::uint32_t low) {
    return (std::uint64_t{high} << 32U) | low;
}
constexpr std::uint32_t high_half(std::uint64_t key) {
    return static_cast<std::uint32_t>(key >> 32U);
}
constexpr std::uint32_t low_half(std::uint64_t key) { return static_cast<std::uint32_t>(key); }

} // namespace treeweigh
