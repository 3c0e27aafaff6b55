#include "host/find_files.hpp"

#include "host/shipped.hpp"
#include "problems/command.hpp"
#include "source/texts.hpp"

#include <algorithm>
#include <filesystem>
#include <set>

namespace treeweigh {
namespace {

namespace fs = std::filesystem;

/// In reverse order of name, to be taken from the back.
std::vector<fs::path> entries_of(const fs::path& folder, std::vector<Problem>& problems) {
    std::vector<fs::path> found;
    std::error_code failure;
    for (fs::directory_iterator entry(folder, failure);
         !failure && entry != fs::directory_iterator(); entry.increment(failure)) {
        std::error_code broken_link;
        const bool wanted = has_extension(entry->path().string(), ".deriv")
                                ? !entry->is_other(broken_link) // a pipe would never end
                                : entry->is_directory(broken_link);
        if (wanted && !entry->path().filename().string().starts_with('.')) {
            found.push_back(entry->path());
        }
    }
    if (failure) {
        problems.push_back({fault::unreadable, {}, {Quote{folder.string()}, failure.message()}});
    }
    std::sort(found.rbegin(), found.rend());
    return found;
}

} // namespace

std::vector<std::string> find_files(const std::vector<std::string>& paths,
                                    std::vector<Problem>& problems) {
    std::vector<std::string> files;
    std::set<fs::path> seen;
    std::vector<fs::path> rest(paths.rbegin(), paths.rend());
    while (!rest.empty()) {
        const fs::path path = with_shipped_folder(rest.back());
        rest.pop_back();
        std::error_code failure;
        const fs::path real = path == "-" ? path : fs::canonical(path, failure);
        if (!seen.insert(failure ? path : real).second) {
            continue;
        }
        if (path != "-" && fs::is_directory(path, failure)) {
            const auto entries = entries_of(path, problems);
            rest.insert(rest.end(), entries.begin(), entries.end());
        } else {
            files.push_back(path.string());
        }
    }
    return files;
}

} // namespace treeweigh
