// The keys of ebproof that change what a tree says: its lines, its left labels and its templates.
#pragma once

#include "paper/figures/figure.hpp"
#include "tex/cursor.hpp"

#include <map>

namespace treeweigh::latex {

struct EbproofStyle {
    Bar bar = Bar::rule;
    std::optional<Cursor> left_label;
    std::optional<Cursor> whole; ///< the template of a statement with no `&`
    std::optional<Cursor> left;
    std::optional<Cursor> right;

    /// The statement in its templates.
    [[nodiscard]] Items printed(Cursor statement) const;
};

class EbproofKeys {
public:
    void open_group() { ++depth_; }
    void close_group();

    /// Those in force, and then these.
    [[nodiscard]] EbproofStyle with(Cursor keys) const;

    /// To the end of the group.
    void set(Cursor keys) { in_force_.emplace_back(depth_, with(keys)); }
    void define_style(const std::string& name, Cursor keys) {
        styles_.insert_or_assign(name, keys);
    }

private:
    std::size_t depth_ = 0;
    std::vector<std::pair<std::size_t, EbproofStyle>> in_force_; ///< each with its depth
    std::map<std::string, Cursor> styles_;
};

} // namespace treeweigh::latex
