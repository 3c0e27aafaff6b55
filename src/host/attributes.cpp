#include "host/attributes.hpp"

#include <sys/stat.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/xattr.h>
#endif

#include <cerrno>
#include <map>
#include <optional>
#include <string>

namespace treeweigh {
namespace {

#ifdef __linux__

using ExtendedAttributes = std::map<std::string, std::string>;

/// The access list is one of them.
std::optional<ExtendedAttributes> extended_attributes(int file) {
    std::string buffer(std::size_t{1} << 16U, '\0'); // the most that Linux allows
    const ssize_t listed = flistxattr(file, buffer.data(), buffer.size());
    if (listed < 0) {
        return errno == ENOTSUP ? std::optional(ExtendedAttributes()) : std::nullopt;
    }
    const std::string names = buffer.substr(0, static_cast<std::size_t>(listed));
    ExtendedAttributes all;
    for (std::size_t at = 0; at < names.size(); at = names.find('\0', at) + 1) {
        const ssize_t size = fgetxattr(file, &names[at], buffer.data(), buffer.size());
        if (size < 0) {
            return std::nullopt;
        }
        all.emplace(&names[at], buffer.substr(0, static_cast<std::size_t>(size)));
    }
    return all;
}

bool copy_extended_attributes(int original, int copy) {
    const auto wanted = extended_attributes(original);
    const auto inherited = extended_attributes(copy); // from the folder
    if (!wanted || !inherited) {
        return false;
    }
    for (const auto& attribute : *inherited) {
        if (!wanted->contains(attribute.first)) {
            fremovexattr(copy, attribute.first.c_str());
        }
    }
    for (const auto& [name, value] : *wanted) {
        fsetxattr(copy, name.c_str(), value.data(), value.size(), 0);
    }
    return extended_attributes(copy) == wanted;
}

#else

bool copy_extended_attributes(int /*original*/, int /*copy*/) { return false; }

#endif

} // namespace

bool copy_attributes(int original, int copy) {
    struct stat wanted {};
    struct stat made {};
    // The mode comes last, since a new owner or access list may clear its setgid bit.
    return fstat(original, &wanted) == 0 && fchown(copy, wanted.st_uid, wanted.st_gid) == 0 &&
           copy_extended_attributes(original, copy) && fchmod(copy, wanted.st_mode & 07777U) == 0 &&
           fstat(copy, &made) == 0 && made.st_mode == wanted.st_mode;
}

} // namespace treeweigh
