// The files of this computer, and standard input as `-`.
#pragma once

#include "source/texts.hpp"

#include <cstdint>
#include <set>
#include <utility>

namespace treeweigh {

class Disk : public Texts {
public:
    Contents read(const std::string& path) override;
    [[nodiscard]] std::string identity(const std::string& path) const override;

    /// Where a bare name finds nothing there, it may be that of a shipped file.
    [[nodiscard]] std::string beside(const std::string& importer,
                                     const std::string& relative) const override;

    /// Whether `read` has opened this regular file, by whatever path or link.
    [[nodiscard]] bool has_read(const std::string& path) const;

private:
    std::set<std::pair<std::uint64_t, std::uint64_t>> read_; ///< devices and inodes
};

} // namespace treeweigh
