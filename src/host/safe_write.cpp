#include "host/safe_write.hpp"

#include "host/attributes.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <charconv>
#include <csignal>
#include <cstdio>
#include <filesystem>
#include <functional>
#include <optional>
#include <utility>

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

/// The file ends where the contents do, and is sent to the disk.
std::error_code write_whole(int file, std::string_view contents) {
    if (const std::error_code failure = write_all(file, contents)) {
        return failure;
    }
    return ftruncate(file, static_cast<off_t>(contents.size())) == 0 && fsync(file) == 0
               ? std::error_code()
               : last_error();
}

class Descriptor {
public:
    explicit Descriptor(int opened) : number(opened) {}
    Descriptor(const Descriptor&) = delete;
    Descriptor& operator=(const Descriptor&) = delete;
    ~Descriptor() {
        if (number >= 0) {
            close(number);
        }
    }

    int number; ///< negative if the file could not be opened
};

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

bool is_open_as(int stream, const struct stat& file) {
    struct stat status {};
    return fstat(stream, &status) == 0 && status.st_dev == file.st_dev &&
           status.st_ino == file.st_ino;
}

/// Holds back Ctrl-C and its kin while a file is half written.
class Uninterrupted {
public:
    Uninterrupted() {
        sigset_t held;
        sigemptyset(&held);
        for (const int signal : {SIGINT, SIGQUIT, SIGTERM, SIGHUP}) {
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

/// A new file beside a target. Where the system allows it, it has no name until it is whole, so
/// that a killed run leaves nothing behind.
class DraftFile {
public:
    DraftFile(std::filesystem::path target, mode_t mode) : target_(std::move(target)) {
#ifdef O_TMPFILE
        if (access("/proc/self/fd", X_OK) == 0) { // through which it gets its name
            file_.number =
                open((target_.parent_path() / ".").c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, mode);
        }
#endif
        if (file_.number < 0) {
            take_a_name([&](const char* name) {
                file_.number = open(name, O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, mode);
                return file_.number >= 0;
            });
        }
    }
    DraftFile(const DraftFile&) = delete;
    DraftFile& operator=(const DraftFile&) = delete;
    ~DraftFile() {
        if (!name_.empty()) {
            unlink(name_.c_str());
        }
    }

    [[nodiscard]] int file() const { return file_.number; }

    [[nodiscard]] std::error_code write(std::string_view contents) const {
        return file() < 0 ? last_error() : write_whole(file(), contents);
    }

    std::error_code put_in_place() {
        const std::string self = "/proc/self/fd/" + std::to_string(file());
        const auto link_as = [&](const char* name) {
            return linkat(AT_FDCWD, self.c_str(), AT_FDCWD, name, AT_SYMLINK_FOLLOW) == 0;
        };
        if (name_.empty() && link_as(target_.c_str())) {
            return {};
        }
        // Only a file with a name can take the place of another.
        if ((name_.empty() && !take_a_name(link_as)) ||
            std::rename(name_.c_str(), target_.c_str()) != 0) {
            return last_error();
        }
        name_.clear();
        return {};
    }

private:
    bool take_a_name(const std::function<bool(const char*)>& make) {
        for (auto number = static_cast<unsigned>(getpid());; ++number) {
            const std::string name =
                target_.parent_path() / (".treeweigh-" + std::to_string(number));
            if (make(name.c_str())) {
                name_ = name;
                return true;
            }
            if (errno != EEXIST) {
                return false;
            }
        }
    }

    std::filesystem::path target_;
    Descriptor file_{-1};
    std::string name_;
};

std::error_code create_file(const std::filesystem::path& target, std::string_view contents) {
    const Uninterrupted guard;
    DraftFile draft(target, 0666);
    const std::error_code failure = draft.write(contents);
    return failure ? failure : draft.put_in_place();
}

std::error_code replace_file(const std::filesystem::path& target, const struct stat& status,
                             std::string_view contents) {
    const Uninterrupted guard;
    const Descriptor old(open(target.c_str(), O_WRONLY | O_CLOEXEC));
    if (old.number < 0) {
        return last_error();
    }
    {
        DraftFile draft(target, 0600);
        if (const std::error_code failure = draft.write(contents)) {
            return failure;
        }
        if (status.st_nlink == 1 && copy_attributes(old.number, draft.file())) {
            return draft.put_in_place();
        }
    }
    // A new file would lose its other names or its attributes. The draft has shown that there is
    // room to write it where it is.
    const std::error_code failure = write_whole(old.number, contents);
    if ((status.st_mode & (S_ISUID | S_ISGID)) != 0) { // a write clears these
        fchmod(old.number, status.st_mode & 07777U);
    }
    return failure;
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
        return errno == ENOENT ? create_file(target, contents) : last_error();
    }
    if (!S_ISREG(status.st_mode)) {
        const Descriptor device(open(path.c_str(), O_WRONLY | O_CLOEXEC));
        return device.number < 0 ? last_error() : write_all(device.number, contents);
    }
    // Replacing a file that a stream is sent to would lose all else that is written there.
    for (const int stream : {STDOUT_FILENO, STDERR_FILENO}) {
        if (is_open_as(stream, status)) {
            return write_all(stream, contents);
        }
    }
    return replace_file(target, status, contents);
}

bool is_standard_output(const std::string& path) {
    struct stat status {};
    return stat(path.c_str(), &status) == 0 && is_open_as(STDOUT_FILENO, status);
}

} // namespace treeweigh
