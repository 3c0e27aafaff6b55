// The texts that the page has handed over.
#pragma once

#include "source/texts.hpp"

#include <map>
#include <string>

namespace treeweigh::web {

class Files final : public Texts {
public:
    std::map<std::string, std::string> bytes; ///< by path; the shipped ones are in `@examples/`

    Contents read(const std::string& path) override {
        const auto found = bytes.find(identity(path));
        return found != bytes.end()
                   ? Contents(found->second)
                   : Contents(std::make_error_code(std::errc::no_such_file_or_directory));
    }

    [[nodiscard]] std::string beside(const std::string& importer,
                                     const std::string& relative) const override {
        std::string own = Texts::beside(importer, relative);
        std::string shipped =
            relative.starts_with("@examples/") ? relative : "@examples/" + relative;
        return !bytes.contains(own) && bytes.contains(shipped) ? shipped : own;
    }
};

} // namespace treeweigh::web
