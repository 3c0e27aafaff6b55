#include "syntax/surface_tree.hpp"

#include <algorithm>

namespace treeweigh {
namespace {

std::uint32_t child_count(SurfaceNode node) {
    switch (node.kind) {
    case NodeKind::tree:
    case NodeKind::count: return node.payload;
    case NodeKind::term_call:
    case NodeKind::type_call:
    case NodeKind::cite:
    case NodeKind::group:
    case NodeKind::norm:
    case NodeKind::splice:
    case NodeKind::onward:
    case NodeKind::entry: return 1;
    case NodeKind::lam:
    case NodeKind::app:
    case NodeKind::arrow:
    case NodeKind::nest:
    case NodeKind::plus:
    case NodeKind::times:
    case NodeKind::max:
    case NodeKind::minus:
    case NodeKind::over:
    case NodeKind::power:
    case NodeKind::upto: return 2;
    case NodeKind::let: return 3;
    default: return 0;
    }
}

} // namespace

Range SurfaceTree::subtree(std::uint32_t index) const {
    std::uint32_t at = index + 1;
    for (std::uint32_t missing = 1; missing > 0;) {
        missing = missing - 1 + child_count(node(--at));
    }
    return {at, index + 1};
}

std::vector<Range> SurfaceTree::children(Range subtree) const {
    std::vector<Range> found(child_count(root(subtree)));
    std::uint32_t at = subtree.end - 1;
    for (std::size_t child = found.size(); child-- > 0;) {
        found[child].end = at;
        at = child > 0 ? this->subtree(at - 1).begin : subtree.begin;
        found[child].begin = at;
    }
    return found;
}

std::vector<Range> SurfaceTree::entries(const WrittenStep& step) const {
    std::vector<Range> found;
    each_node(*this, step.env(), [&](SurfaceNode next) {
        if (next.kind == NodeKind::entry) {
            found.push_back({found.empty() ? step.env_at : found.back().end, next.index + 1});
        }
    });
    return found;
}

std::vector<WrittenClaim> SurfaceTree::claims(const WrittenStep& step) const {
    std::vector<WrittenClaim> found;
    if (!step.claim().empty() && system.bare) {
        found.push_back({*system.bare, step.relation, step.claim()});
    }
    auto named = std::partition_point(
        named_claims_.begin(), named_claims_.end(),
        [&](const WrittenClaim& claim) { return claim.value.begin < step.named_at; });
    for (; named != named_claims_.end() && named->value.end <= step.term_at; ++named) {
        found.push_back(*named);
    }
    return found;
}

Span SurfaceTree::span(std::uint32_t offset, std::uint32_t end) const {
    const auto made = expansions_.find(pair_key(offset, end));
    return {file, offset, end, made == expansions_.end() ? Expansion::none : made->second};
}

Span SurfaceTree::span(std::uint32_t index) const {
    const NodeList::Record own = nodes_.record(index);
    return span(own.offset, own.end);
}

Span SurfaceTree::span(Range nodes) const {
    NodeList::Record all = nodes_.record(nodes.begin);
    for (std::uint32_t index = nodes.begin + 1; index < nodes.end; ++index) {
        all.offset = std::min(all.offset, nodes_.record(index).offset);
        all.end = std::max(all.end, nodes_.record(index).end);
    }
    return span(all.offset, all.end);
}

Span SurfaceTree::head(const WrittenStep& step) const {
    const std::uint32_t end = step.has_judgment() ? span(step.type()).end : step.by_end;
    return span(step.offset, std::max(step.offset, end));
}

} // namespace treeweigh
