// Runs the program in this process, on files in a folder that lasts for one test.
#pragma once

#include "cli/app.hpp"

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

namespace treeweigh::support {

struct Reply {
    int exit = 0;
    std::string out;
    std::string err;

    /// The code of each diagnostic on standard error, in order.
    [[nodiscard]] std::vector<std::string> codes() const;
};

/// `adjust` may replace the host's machines.
Reply cli(const std::vector<std::string>& arguments, const std::function<void(Host&)>& adjust = {});

/// Runs a command on a file that holds `text`. The file's path goes after the command's name.
Reply cli_on(const std::string& text, std::vector<std::string> arguments = {"check"});

/// A path in the source tree, such as `derivations/example.deriv`.
std::string project_path(const std::string& relative);

std::string read_text(const std::filesystem::path& path);

inline bool contains(const std::string& text, const std::string& part) {
    return text.find(part) != std::string::npos;
}

class Scratch {
public:
    Scratch();
    Scratch(const Scratch&) = delete;
    Scratch& operator=(const Scratch&) = delete;
    ~Scratch();

    [[nodiscard]] std::string path(const std::string& name = "") const { return root_ / name; }

    /// Makes any folders on the way, and returns the file's path.
    std::string write(const std::string& name, const std::string& text);

private:
    std::filesystem::path root_;
};

} // namespace treeweigh::support
