// Files that a test holds in memory.
#pragma once

#include "source/texts.hpp"

#include <map>

namespace treeweigh {

class MemoryTexts final : public Texts {
public:
    std::map<std::string, std::string> files; ///< by `identity`

    Contents read(const std::string& path) override {
        const auto found = files.find(identity(path));
        return found != files.end() ? Contents(found->second)
                                    : std::make_error_code(std::errc::no_such_file_or_directory);
    }
};

} // namespace treeweigh
