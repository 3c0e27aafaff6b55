// The packed list of nodes gives back what a plain vector would.
#include "syntax/surface_nodes.hpp"

#include <gtest/gtest.h>

#include <array>
#include <random>
#include <tuple>

namespace treeweigh {
namespace {

TEST(NodeList, KeepsEveryPayloadAndPlace) {
    // On both sides of each limit of the packed form.
    constexpr std::array<std::uint64_t, 6> payloads{0, 1, 65'535, 65'536, 1U << 31U, UINT64_MAX};
    constexpr std::array<std::uint32_t, 6> lengths{0, 1, 254, 255, 256, 70'000};
    constexpr std::array<std::uint32_t, 8> offsets{0,       1,       67'231,  67'232,
                                                   100'000, 132'767, 132'768, UINT32_MAX - 70'000};
    std::mt19937 dice(1); // NOLINT(cert-msc32-c,cert-msc51-cpp): the same cases each time
    const auto pick = [&](const auto& values) { return values.at(dice() % values.size()); };
    const auto any_record = [&] {
        const std::uint32_t offset = pick(offsets);
        return NodeList::Record{pick(payloads), offset, offset + pick(lengths)};
    };
    NodeList list;
    std::vector<std::pair<NodeKind, NodeList::Record>> plain;
    for (std::uint32_t count = 1; count <= 100'000; ++count) {
        plain.emplace_back(NodeKind::number, any_record());
        list.push(plain.back().first, plain.back().second);
        if (count % 3 == 0) {
            const auto index = static_cast<std::uint32_t>(dice() % count);
            plain[index] = {NodeKind::app, any_record()};
            list.set(index, plain[index].first, plain[index].second);
        }
    }
    ASSERT_EQ(list.size(), plain.size());
    for (std::uint32_t index = 0; index < list.size(); ++index) {
        const auto& [kind, wanted] = plain[index];
        const NodeList::Record found = list.record(index);
        ASSERT_EQ(std::tuple(list.kind(index), found.payload, found.offset, found.end),
                  std::tuple(kind, wanted.payload, wanted.offset, wanted.end));
    }
}

} // namespace
} // namespace treeweigh
