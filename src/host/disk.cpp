#include "host/disk.hpp"

#include "core/limits.hpp"
#include "host/shipped.hpp"

#include <sys/stat.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <memory>

namespace treeweigh {

Contents Disk::read(const std::string& path) {
    const auto failure = [] { return std::error_code(errno, std::generic_category()); };
    const std::unique_ptr<std::FILE, int (*)(std::FILE*)> opened(
        path == "-" ? nullptr : std::fopen(with_shipped_folder(path).c_str(), "rb"), std::fclose);
    std::FILE* file = path == "-" ? stdin : opened.get();
    struct stat status {};
    if (file == nullptr || fstat(fileno(file), &status) != 0) {
        return failure();
    }
    const auto refuse_above = [](std::uint64_t size) {
        if (size > max_file_size) {
            throw LimitReached(Limit::file_size, max_file_size);
        }
    };
    std::string bytes;
    if (S_ISREG(status.st_mode)) {
        read_.emplace(status.st_dev, status.st_ino);
        refuse_above(static_cast<std::uint64_t>(status.st_size));
        bytes.reserve(static_cast<std::size_t>(status.st_size));
    }
    std::array<char, 1U << 16U> block{};
    while (const std::size_t got = std::fread(block.data(), 1, block.size(), file)) {
        refuse_above(bytes.size() + got);
        bytes.append(block.data(), got);
    }
    if (std::ferror(file) != 0) {
        return failure();
    }
    return bytes;
}

bool Disk::has_read(const std::string& path) const {
    struct stat status {};
    return stat(path.c_str(), &status) == 0 && read_.contains({status.st_dev, status.st_ino});
}

std::string Disk::identity(const std::string& path) const {
    std::error_code failure;
    const std::string resolved =
        std::filesystem::weakly_canonical(with_shipped_folder(path), failure);
    return failure ? path : resolved;
}

std::string Disk::beside(const std::string& importer, const std::string& relative) const {
    namespace fs = std::filesystem;
    std::error_code failure;
    const fs::path real =
        fs::is_symlink(importer, failure) ? identity(importer) : with_shipped_folder(importer);
    const fs::path path = real.parent_path() / relative;
    if (fs::symlink_status(path, failure).type() == fs::file_type::not_found) {
        const bool bare = relative.find('/') == std::string::npos;
        std::string shipped = with_shipped_folder(bare ? "@examples/" + relative : relative);
        if (shipped != relative && fs::is_regular_file(shipped, failure)) {
            return shipped;
        }
    }
    // The short form reads better, but `..` after a link leads elsewhere.
    const fs::path tidy = path.lexically_normal();
    return identity(tidy) == identity(path) && tidy != "-" ? tidy : "." / path;
}

} // namespace treeweigh
