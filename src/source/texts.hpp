// Where texts come from: the disk, the buffers of an editor, or the memory of a test.
#pragma once

#include <filesystem>
#include <string>
#include <system_error>
#include <variant>

#include "source/suggest.hpp"

namespace treeweigh {

/// The bytes of a file, or why there are none.
using Contents = std::variant<std::string, std::error_code>;

/// Whether the path ends in this extension, in any case.
inline bool has_extension(const std::string& path, std::string_view extension) {
    return lower_case(path).ends_with(extension);
}

class Texts {
public:
    virtual ~Texts() = default;

    /// Throws `LimitReached` past the limit on a file's size.
    virtual Contents read(const std::string& path) = 0;

    /// The same for every path to one file.
    [[nodiscard]] virtual std::string identity(const std::string& path) const {
        return std::filesystem::path(path).lexically_normal();
    }

    /// The path of the file that `importer` calls `relative`.
    [[nodiscard]] virtual std::string beside(const std::string& importer,
                                             const std::string& relative) const {
        return (std::filesystem::path(importer).parent_path() / relative).lexically_normal();
    }
};

} // namespace treeweigh
