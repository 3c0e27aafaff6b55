// The packages that put each inference after its premises: bussproofs and ebproof.
#pragma once

#include "paper/figures/ebproof_keys.hpp"

#include <unordered_set>

namespace treeweigh::latex {

class PostfixReader {
public:
    /// `starts` are those of the other packages' trees.
    PostfixReader(const Places& starts, std::vector<Figure>& figures)
        : starts_(starts), figures_(figures) {}

    /// Takes the command if it is one of theirs.
    bool take(Cursor& text);

    /// Adds the tree that is open, if one is, to the figures. `is_asked` if a command ends it.
    void display(std::size_t end, bool is_asked);

    [[nodiscard]] bool began_since(std::size_t place) const { return begin_ && *begin_ >= place; }

private:
    /// bussproofs sets apart how many lines there are and what they are made of.
    struct BussproofsLine {
        bool is_single = true;
        bool is_solid = true;
    };

    void infer(std::size_t count, Cursor formula, Inference made);
    void miscount(std::string what, Span where);
    bool environment(Cursor& text);
    bool ebproof_statement(Cursor& text, std::string_view name);
    bool ebproof_inference(Cursor& text, std::string_view name);
    bool bussproofs_setting(Cursor& text);
    bool bussproofs_inference(Cursor& text);

    const Places& starts_;
    std::vector<Figure>& figures_;

    std::unordered_set<const Word*> foreign_; ///< commands that were found to be none of theirs

    Figure open_;
    std::optional<std::size_t> begin_;
    std::vector<std::uint32_t> stack_;
    Span command_;               ///< the one in hand
    std::vector<Span> commands_; ///< of each node
    bool has_unknown_ = false;   ///< a command since the tree's environment began
    bool in_environment_ = false;

    EbproofKeys keys_;
    BussproofsLine usual_line_;
    BussproofsLine next_line_;
    Items left_label_;
    Items right_label_;
};

} // namespace treeweigh::latex
