// The files of this computer, and standard input as `-`.
#pragma once

#include "source/texts.hpp"

namespace treeweigh {

class Disk : public Texts {
public:
    Contents read(const std::string& path) override;
    [[nodiscard]] std::string identity(const std::string& path) const override;
    [[nodiscard]] std::string beside(const std::string& importer,
                                     const std::string& relative) const override;
};

} // namespace treeweigh
