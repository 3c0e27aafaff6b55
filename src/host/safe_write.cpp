#include "host/safe_write.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <charconv>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <optional>

namespace treeweigh {
namespace {

std::error_code last_error() { return {errno, std::generic_category()}; }

std::error_code write_all(int file, std::string_view contents) {
    while (!contents.empty()) {
        const ssize_t written = write(file, contents.data(), contents.size());
        if (written >= 0) {
            contents.remove_prefix(static_cast<std::size_t>(written));
        } else if (errno != EINTR) {
            return last_error();
        }
    }
    return {};
}

/// A regular file ends where the contents do, and is sent to the disk.
std::error_code write_and_close(int file, std::string_view contents, bool regular) {
    if (file < 0) {
        return last_error();
    }
    std::error_code failure = write_all(file, contents);
    if (!failure && regular &&
        (ftruncate(file, static_cast<off_t>(contents.size())) != 0 || fsync(file) != 0)) {
        failure = last_error();
    }
    return close(file) != 0 && !failure ? last_error() : failure;
}

/// The number of the open file that a path such as /dev/fd/3 names.
std::optional<int> descriptor_at(const std::filesystem::path& path) {
    const std::string name = path.filename();
    int number = 0;
    const auto parsed = std::from_chars(name.data(), name.data() + name.size(), number);
    std::error_code failure;
    const bool named = parsed.ec == std::errc{} && parsed.ptr == name.data() + name.size() &&
                       std::filesystem::equivalent(path.parent_path(), "/dev/fd", failure);
    return named ? std::optional(number) : std::nullopt;
}

/// The end of a chain of links, where there may be nothing.
std::filesystem::path follow_links(std::filesystem::path path, std::error_code& failure) {
    constexpr int most_links = 40;
    std::error_code absent;
    for (int links = 0; !descriptor_at(path) && std::filesystem::is_symlink(path, absent);
         ++links) {
        path = path.parent_path() / std::filesystem::read_symlink(path, failure);
        if (failure || links == most_links) {
            failure =
                failure ? failure : std::make_error_code(std::errc::too_many_symbolic_link_levels);
            break;
        }
    }
    return path;
}

/// Replacing a file that a stream is sent to would lose all else that is written there.
std::optional<int> stream_into(const struct stat& file) {
    for (const int stream : {STDOUT_FILENO, STDERR_FILENO}) {
        struct stat status {};
        if (fstat(stream, &status) == 0 && status.st_dev == file.st_dev &&
            status.st_ino == file.st_ino) {
            return stream;
        }
    }
    return std::nullopt;
}

/// Holds back Ctrl-C and its kin while a temporary file exists.
class Uninterrupted {
public:
    Uninterrupted() {
        sigset_t held;
        sigemptyset(&held);
        for (const int signal : {SIGINT, SIGTERM, SIGHUP}) {
            sigaddset(&held, signal);
        }
        pthread_sigmask(SIG_BLOCK, &held, &before_);
    }
    Uninterrupted(const Uninterrupted&) = delete;
    Uninterrupted& operator=(const Uninterrupted&) = delete;
    ~Uninterrupted() { pthread_sigmask(SIG_SETMASK, &before_, nullptr); }

private:
    sigset_t before_{};
};

mode_t default_mode() {
    const mode_t mask = umask(0);
    umask(mask);
    return 0666U & ~mask;
}

std::error_code replace_file(const std::filesystem::path& target, const struct stat* old,
                             std::string_view contents) {
    const Uninterrupted guard;
    std::string temporary = target.parent_path() / ".treeweigh-XXXXXX";
    const int file = mkstemp(temporary.data());
    if (file < 0) {
        return last_error();
    }
    const bool owned = old == nullptr || fchown(file, old->st_uid, old->st_gid) == 0;
    fchmod(file, old != nullptr ? old->st_mode & 0777U : default_mode());
    std::error_code failure = write_and_close(file, contents, true);
    if (!failure && owned) {
        if (std::rename(temporary.c_str(), target.c_str()) == 0) {
            return {};
        }
        failure = last_error();
    }
    unlink(temporary.c_str());
    // Only root may give a file away, so another user's is written where it is. The copy has
    // shown that there is room.
    return failure ? failure
                   : write_and_close(open(target.c_str(), O_WRONLY | O_CLOEXEC), contents, true);
}

} // namespace

std::error_code foresee_write(const std::string& path) {
    std::error_code failure;
    const std::filesystem::path target = follow_links(path, failure);
    if (failure || descriptor_at(target)) {
        return failure;
    }
    struct stat status {};
    if (stat(path.c_str(), &status) == 0) {
        return S_ISDIR(status.st_mode)           ? std::make_error_code(std::errc::is_a_directory)
               : access(path.c_str(), W_OK) == 0 ? failure
                                                 : last_error();
    }
    if (errno != ENOENT) {
        return last_error();
    }
    return access((target.parent_path() / ".").c_str(), W_OK) == 0 ? failure : last_error();
}

std::error_code safe_write(const std::string& path, std::string_view contents) {
    std::error_code failure;
    const std::filesystem::path target = follow_links(path, failure);
    if (failure) {
        return failure;
    }
    if (const auto descriptor = descriptor_at(target)) {
        return write_all(*descriptor, contents);
    }
    struct stat status {};
    if (stat(path.c_str(), &status) != 0) {
        return errno == ENOENT ? replace_file(target, nullptr, contents) : last_error();
    }
    if (!S_ISREG(status.st_mode)) {
        return write_and_close(open(path.c_str(), O_WRONLY | O_CLOEXEC), contents, false);
    }
    if (const auto stream = stream_into(status)) {
        return write_all(*stream, contents);
    }
    return access(path.c_str(), W_OK) == 0 ? replace_file(target, &status, contents) : last_error();
}

} // namespace treeweigh
