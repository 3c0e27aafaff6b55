#include "find/names.hpp"

#include "syntax/keywords.hpp"

namespace treeweigh::find {

bool NewNames::is_plain(const std::string& name) const {
    return name != "_" && name != "lambda" && !is_keyword(name) && !is_taken(Sort::term, name) &&
           !is_taken(Sort::type, name);
}

bool NewNames::is_taken(Sort sort, const std::string& name) const {
    return taken_.contains({sort, name}) || defined_.find(sort, symbols().intern(name), from_);
}

std::string NewNames::take(Sort sort, const std::string& wanted) {
    std::string name = wanted;
    for (int number = 2; is_taken(sort, name); ++number) {
        name = wanted + "_" + std::to_string(number);
    }
    taken_.emplace(sort, name);
    return name;
}

} // namespace treeweigh::find
