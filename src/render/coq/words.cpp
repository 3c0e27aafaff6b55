#include "render/coq/words.hpp"

#include <fmt/format.h>

#include <sstream>

namespace treeweigh::coq {
namespace {

// Coq's keywords, and then every name that a certificate uses and does not define.
constexpr const char* reserved_words =
    "Axiom CoFixpoint Definition Eval Fixpoint Hypothesis IF Inline Parameter Prop SProp Set "
    "Theorem Type Variable as at by cofix do else end exists exists2 fix for forall fun if in let "
    "ltac match mod return struct then using where with "
    "A_term A_type App By ByApp ByLam ByLamStar ByMany ByNone ByVar Certificate Lam Linear NApp "
    "NAppend NArrow NEmpty NLam NStar NVar O RApp RLam RLamStar RMany RNone RVar Repeated S "
    "Spliced Transitions Tree Treeweigh True Var X Z at_least at_most below closed concat conj "
    "costs entries eq_refl exactly generic holds is_filled is_linear is_tree items lam linear "
    "meanings named nat nest norm proj1 proj2 rank_induction star stars term timed typed var";

bool is_ascii_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }

/// Which letters Coq takes depends on its version, so all but those of ASCII are spelt in hex.
std::string in_ascii(std::string_view name) {
    std::string made;
    for (std::size_t at = 0; at < name.size(); ++at) {
        const char c = name[at];
        const auto byte = static_cast<unsigned char>(c);
        if (name.substr(at).starts_with("\xE2\x82") && at + 2 < name.size() &&
            static_cast<unsigned char>(name[at + 2]) <= 0x89) { // a subscript digit
            made += static_cast<char>('0' + (name[at + 2] & 0x0F));
            at += 2;
        } else if (is_ascii_letter(c) || (c >= '0' && c <= '9') || c == '_' || c == '\'') {
            made += c;
        } else {
            made += fmt::format("{}{:02X}", (byte & 0xC0U) == 0x80 ? "" : "u", byte);
        }
    }
    return !made.empty() && is_ascii_letter(made.front()) ? made : "n" + made;
}

} // namespace

std::string comment(std::string_view text) {
    std::string safe = "(* ";
    for (const char c : text) {
        if ((c == '*' && safe.back() == '(') || (c == ')' && safe.back() == '*')) {
            safe += ' ';
        }
        if (c == '"') {
            safe += "''";
        } else {
            safe += static_cast<unsigned char>(c) < ' ' ? ' ' : c;
        }
    }
    return safe + " *)";
}

std::string flat_name(const Spelling& spelling, Label label) {
    std::string name(spelling.store().symbols.text(spelling.name(label)));
    for (const Argument& argument : spelling.arguments(label)) {
        if (const auto* number = std::get_if<std::uint64_t>(&argument)) {
            name += "_" + std::to_string(*number);
        }
    }
    return name;
}

Identifiers::Identifiers() {
    std::istringstream words(reserved_words);
    for (std::string word; words >> word;) {
        taken_.insert(word);
    }
}

std::string Identifiers::make(std::string_view wanted) {
    const std::string stem = in_ascii(wanted);
    std::string name = stem;
    while (!taken_.insert(name).second) {
        const std::size_t clash = ++clashes_[stem];
        name = clash == 1 ? stem + "'" : fmt::format("{}'{}", stem, clash);
    }
    return name;
}

std::string listed(const std::vector<std::string>& items) {
    return fmt::format("[{}]", fmt::join(items, "; "));
}

} // namespace treeweigh::coq
