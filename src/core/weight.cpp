#include "core/weight.hpp"

#include <algorithm>

namespace treeweigh {
namespace {

__extension__ using Wide = __int128;

/// Whether `middle` rises above both of its neighbours somewhere: it must overtake `flat`
/// before `steep` overtakes it.
bool shows_between(Line steep, Line middle, Line flat) {
    return Wide{flat.bullets - middle.bullets} * (steep.pointers - middle.pointers) <
           Wide{middle.bullets - steep.bullets} * (middle.pointers - flat.pointers);
}

std::string line_text(Line line) {
    if (line.pointers == 0) {
        return std::to_string(line.bullets);
    }
    std::string text = line.pointers == 1 ? "X" : std::to_string(line.pointers) + "X";
    return line.bullets == 0 ? text : text + "+" + std::to_string(line.bullets);
}

} // namespace

Count Line::at(std::uint64_t x) const {
    return Count(static_cast<std::uint64_t>(pointers)) * x + static_cast<std::uint64_t>(bullets);
}

void Weight::insert(Line line) {
    auto place = lines_.begin();
    for (; place != lines_.end() && place->pointers >= line.pointers; ++place) {
        if (place->covers(line)) {
            return;
        }
    }
    if (place != lines_.begin() && std::prev(place)->pointers == line.pointers) {
        *std::prev(place) = line;
    } else {
        lines_.insert(place, line);
    }
    // The upper envelope, from the steepest line down.
    std::size_t kept = 1;
    for (std::size_t next = 1; next < lines_.size(); ++next) {
        const Line flat = lines_[next];
        if (lines_[kept - 1].covers(flat)) {
            continue;
        }
        while (kept > 1 && !shows_between(lines_[kept - 2], lines_[kept - 1], flat)) {
            --kept;
        }
        lines_[kept++] = flat;
    }
    lines_.resize(kept);
}

bool Weight::covers(const Weight& other) const {
    Weight both = *this;
    both.raise(other);
    return both == *this;
}

Line Weight::line_at(std::uint64_t x) const {
    return *std::max_element(lines_.begin(), lines_.end(),
                             [x](Line left, Line right) { return left.at(x) < right.at(x); });
}

std::string Weight::text() const {
    std::string text;
    for (const Line line : lines_) {
        text += (text.empty() ? "" : ", ") + line_text(line);
    }
    return lines_.size() == 1 ? text : "max(" + text + ")";
}

std::uint64_t pointer_size_for(const Count& term_size) {
    return term_size <= 2 ? 1 : (term_size - 1).bits();
}

WeightId Weights::intern(const Weight& weight) {
    std::uint64_t hash = 0;
    for (const Line line : weight.lines()) {
        hash = mix(mix(hash, static_cast<std::uint64_t>(line.pointers)),
                   static_cast<std::uint64_t>(line.bullets));
    }
    // A step's weight is near its premises', so this keeps a derivation's weights side by side.
    const Line steepest = weight.lines().front();
    return WeightId{index_.intern(
        HashIndex::anchor_near(static_cast<std::uint64_t>(steepest.pointers + steepest.bullets)),
        hash, [&](std::uint32_t id) { return weights_[id] == weight; },
        [&] {
            weights_.push_back(weight);
            return static_cast<std::uint32_t>(weights_.size() - 1);
        })};
}

} // namespace treeweigh
