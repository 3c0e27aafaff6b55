// The packages that put each inference after its premises: bussproofs and ebproof.
#pragma once

#include "paper/figures/figure.hpp"
#include "tex/cursor.hpp"

#include <unordered_set>

namespace treeweigh::latex {

/// Of `[left=…, Right=…]`, or of the plain `[name]`.
std::vector<Items> option_labels(Cursor options, bool has_keys);

class PostfixReader {
public:
    /// `starts` are those of the other packages' trees.
    PostfixReader(const Places& starts, std::vector<Figure>& figures)
        : starts_(starts), figures_(figures) {}

    /// Takes the command if it is one of theirs.
    bool take(Cursor& text);

    /// Adds the tree that is open, if one is, to the figures. `is_asked` if a command ends it.
    void display(std::size_t end, bool is_asked);

private:
    void infer(std::size_t count, Cursor formula);
    void miscount(std::string what, Span where);
    void pass_over(const Token& command);
    bool ebproof_inference(Cursor& text);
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
    Bar usual_bar_ = Bar::rule;
    Inference next_{{}, Bar::rule};
};

} // namespace treeweigh::latex
