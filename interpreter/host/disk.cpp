#include "host/disk.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <csignal>
#include <cstdlib>
#include <filesystem>
#include <optional>
#include <random>
#include <system_error>

#include "base/text.hpp"
#include "host/descriptors.hpp"
#include "syntax/words.hpp"

namespace polymat {
namespace {

namespace fs = std::filesystem;

fs::path folder_of(const fs::path& path) { return path.has_parent_path() ? path.parent_path() : "."; }

/// As /dev/fd/1 and /proc/self/fd/1 do. Such a link names an open file, and not the place where that lies.
bool names_descriptor(const fs::path& path) {
  if (!is_digits(path.filename().string())) return false;
  std::error_code ignored;
  const fs::path folder = fs::canonical(folder_of(path), ignored);
  return folder == "/dev/fd" || (folder.filename() == "fd" && folder.string().starts_with("/proc/"));
}

/// Where a chain of links ends, whether or not a file is there.
fs::path end_of_links(fs::path path) {
  constexpr int longest_chain = 64;
  for (int i = 0; i < longest_chain && !names_descriptor(path); ++i) {
    std::error_code is_no_link;
    const fs::path next = fs::read_symlink(path, is_no_link);
    if (is_no_link) break;
    path = path.parent_path() / next;
  }
  return path;
}

/// Where `..` leads from a folder. If the path is no folder, the `..` stays, so that opening it fails as it should.
fs::path above(const fs::path& folder) {
  std::error_code error;
  if (folder.empty() || folder.filename() == ".." || !fs::is_directory(folder, error)) return folder / "..";
  if (!fs::is_symlink(folder, error)) return folder.parent_path();
  const fs::path named = fs::canonical(folder, error);
  return error ? folder / ".." : named.parent_path();
}

bool is_open_on(int file, const struct stat& status) {
  struct stat opened {};
  return fstat(file, &opened) == 0 && opened.st_dev == status.st_dev && opened.st_ino == status.st_ino;
}

/// What a path leads to.
struct Target {
  fs::path end;
  /// Nothing for a new file.
  std::optional<struct stat> status = {};
  /// The one that this process has for it. Opening it again would lose the place to which it has been written.
  std::optional<int> descriptor = {};

  explicit Target(const std::string& path) : end(end_of_links(path)) {
    if (struct stat found{}; stat(path.c_str(), &found) == 0) status = found;
    if (!status) return;
    std::vector<int> candidates;
    if (names_descriptor(end)) candidates.push_back(std::stoi(end.filename().string()));
    if (S_ISREG(status->st_mode)) append(candidates, {STDOUT_FILENO, STDERR_FILENO});
    const auto found = std::ranges::find_if(candidates, [&](int file) { return is_open_on(file, *status); });
    if (found != candidates.end()) descriptor = *found;
  }

  bool is_stream() const {
    return status && (descriptor || names_descriptor(end) || S_ISFIFO(status->st_mode) || S_ISCHR(status->st_mode));
  }
};

FileError failure_to_write(const std::string& path, const std::string& reason) {
  return FileError{fmt::format("cannot write '{}': {}", abbreviated(path, 300), reason)};
}
FileError failure_to_write(const std::string& path, int code) {
  return failure_to_write(path, std::generic_category().message(code));
}

void require_replaceable(const std::string& path, const Target& target) {
  if (target.status && !S_ISREG(target.status->st_mode)) throw failure_to_write(path, "it is no plain file");
  if (access(path.c_str(), W_OK) != 0 && errno != ENOENT) throw failure_to_write(path, errno);
  if (access(folder_of(target.end).c_str(), W_OK) != 0) throw failure_to_write(path, errno);
}

void add_to_stream(const std::string& path, const Target& target, std::string_view text) {
  if (target.descriptor && (fcntl(*target.descriptor, F_GETFD) & FD_CLOEXEC) != 0)
    throw failure_to_write(path, "polymat needs it for itself; 'print' shows a value");
  const int file = target.descriptor ? dup(*target.descriptor) : open(path.c_str(), O_WRONLY | O_APPEND | O_NOCTTY);
  if (file < 0) throw failure_to_write(path, errno);
  const int cause = write_fully(file, text) ? 0 : errno;
  close(file);
  if (cause != 0) throw failure_to_write(path, cause);
}

/// While it lives, signals wait, so that none can end the process.
class SignalsDeferred {
 public:
  SignalsDeferred() {
    sigset_t all;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &before_);
  }
  SignalsDeferred(const SignalsDeferred&) = delete;
  SignalsDeferred& operator=(const SignalsDeferred&) = delete;
  ~SignalsDeferred() { pthread_sigmask(SIG_SETMASK, &before_, nullptr); }

 private:
  sigset_t before_{};
};

bool take_over_access(int file, const struct stat& old) {
  // Only the superuser may give a file away, but its group can often be kept.
  [[maybe_unused]] const bool is_kept =
      fchown(file, old.st_uid, old.st_gid) == 0 || fchown(file, static_cast<uid_t>(-1), old.st_gid) == 0;
  return fchmod(file, old.st_mode) == 0;
}

/// Returns 0 or the cause of the failure. Either way the draft is gone.
int replace_through_draft(const fs::path& target, const struct stat* old, std::string_view text) {
  // The target's name is no part of the draft's, since it may be as long as a name can be.
  const auto draft = target.parent_path() / fmt::format(".polymat-{}", std::random_device()());
  const SignalsDeferred deferred;
  const int file = open(draft.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
  if (file < 0) return errno;
  const bool is_whole = (old == nullptr || take_over_access(file, *old)) && write_fully(file, text) && fsync(file) == 0;
  const int code = errno;
  if (close(file) == 0 && is_whole && rename(draft.c_str(), target.c_str()) == 0) return 0;
  const int cause = is_whole ? errno : code;
  unlink(draft.c_str());
  return cause;
}

}  // namespace

bool Disk::exists(const std::string& path) const {
  std::error_code ignored;
  return fs::exists(path, ignored);
}

bool Disk::is_stream(const std::string& path) const { return Target(path).is_stream(); }

void Disk::write(const std::string& path, std::string_view text) const {
  const Target target(path);
  if (target.is_stream()) return add_to_stream(path, target, text);
  require_replaceable(path, target);
  const int cause = replace_through_draft(target.end, target.status ? &*target.status : nullptr, text);
  if (cause != 0) throw failure_to_write(path, cause);
}

std::vector<std::string> Disk::names_in(const std::string& folder) const {
  std::vector<std::string> names;
  std::error_code error;
  for (fs::directory_iterator entry(folder, error), end; !error && entry != end; entry.increment(error)) {
    std::error_code ignored;
    names.push_back(entry->path().filename().string() + (entry->is_directory(ignored) ? "/" : ""));
  }
  return names;
}

bool Disk::is_same_file(const std::string& a, const std::string& b) const {
  std::error_code ignored;
  return a == b || fs::equivalent(a, b, ignored);
}

std::string Disk::normal_path(const std::string& path) const {
  const fs::path given(path);
  fs::path normal;
  for (const fs::path& part : given) {
    if (part == "..") {
      normal = above(normal);
    } else if (part != ".") {
      normal /= part;
    }
  }
  // A last dot says that the path names a folder.
  if (given.filename() == ".") normal /= "";
  return normal.empty() && !path.empty() ? "." : normal.string();
}

std::string Disk::real_path(const std::string& path) const {
  const fs::path end = end_of_links(path);
  std::error_code error;
  const fs::path folder = fs::canonical(folder_of(end), error);
  return error ? path : (folder / end.filename()).string();
}

std::optional<std::string> Disk::absolute_path(const std::string& path) const {
  std::error_code error;
  const fs::path absolute = fs::absolute(path, error);
  return fs::is_regular_file(absolute, error) ? std::optional(normal_path(absolute.string())) : std::nullopt;
}

std::string Disk::home() const {
  const char* folder = std::getenv("HOME");
  return folder != nullptr ? folder : FileSystem::home();
}

}  // namespace polymat
