// Users' names and texts, made safe for a Coq file.
#pragma once

#include "syntax/spelling.hpp"

#include <cstddef>
#include <map>
#include <set>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace treeweigh::coq {

inline constexpr std::size_t comment_pieces = 60;

/// Its message is the reason why there is no certificate.
struct Refused : std::runtime_error {
    using std::runtime_error::runtime_error;
};

/// What follows the library in a certificate.
struct Development {
    std::string_view needs; ///< a file of the library
    std::string text;
    std::vector<std::string> theorems;
};

/// Nothing in the text can end the comment, or open another or a string in it.
std::string comment(std::string_view text);

/// With the label's numbers in it: `t<3>` gives `t_3`.
std::string flat_name(const Spelling& spelling, Label label);

/// No identifier is a keyword, or hides a name that a certificate takes from the library. None
/// starts with `_`, so those that do are free for the certificate's own use.
class Identifiers {
public:
    Identifiers();

    /// One that is like `wanted`, and that has not been given before.
    std::string make(std::string_view wanted);

private:
    std::set<std::string, std::less<>> taken_;
    std::map<std::string, std::size_t> clashes_;
};

/// `[a; b; c]`
std::string listed(const std::vector<std::string>& items);

} // namespace treeweigh::coq
