#include "host/shipped.hpp"

#ifdef __APPLE__
#include <mach-o/dyld.h>

#include <climits>
#endif

#include <string_view>

namespace treeweigh {
namespace {

std::filesystem::path program_path() {
    std::error_code failure;
#ifdef __APPLE__
    std::string path(PATH_MAX, '\0');
    std::uint32_t size = PATH_MAX;
    _NSGetExecutablePath(path.data(), &size);
    return std::filesystem::canonical(path.c_str(), failure);
#else
    return std::filesystem::read_symlink("/proc/self/exe", failure);
#endif
}

std::optional<std::filesystem::path> find_shipped_folder() {
    const std::filesystem::path home = program_path().parent_path();
    if (home.empty()) {
        return std::nullopt;
    }
    // src/CMakeLists.txt and setup/install.cmake make them. The tests' programs are one folder down
    // in a build.
    for (const char* place : {".examples", "../.examples", "../share/treeweigh/derivations"}) {
        std::error_code failure;
        if (auto folder = std::filesystem::canonical(home / place, failure); !failure) {
            return folder;
        }
    }
    return std::nullopt;
}

} // namespace

const std::optional<std::filesystem::path>& shipped_folder() {
    static const auto folder = find_shipped_folder();
    return folder;
}

std::string with_shipped_folder(const std::string& path) {
    constexpr std::string_view mark = "@examples";
    std::error_code failure;
    if (std::string_view(path).substr(0, path.find('/')) != mark ||
        std::filesystem::exists(mark, failure)) {
        return path;
    }
    const auto& folder = shipped_folder();
    return folder ? folder->string() + path.substr(mark.size()) : path;
}

} // namespace treeweigh
