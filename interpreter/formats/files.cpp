#include "formats/files.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <csignal>
#include <filesystem>
#include <optional>
#include <random>
#include <system_error>

#include "base/text.hpp"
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

bool write_fully(int file, std::string_view text) {
  while (!text.empty()) {
    const auto written = write(file, text.data(), text.size());
    if (written >= 0) {
      text.remove_prefix(static_cast<std::size_t>(written));
    } else if (errno == EAGAIN) {
      pollfd room{file, POLLOUT, 0};
      poll(&room, 1, -1);
    } else if (errno != EINTR) {
      return false;
    }
  }
  return true;
}

bool is_stream(const std::string& path) { return Target(path).is_stream(); }

void write_file(const std::string& path, std::string_view text) {
  const Target target(path);
  if (target.is_stream()) return add_to_stream(path, target, text);
  require_replaceable(path, target);
  const int cause = replace_through_draft(target.end, target.status ? &*target.status : nullptr, text);
  if (cause != 0) throw failure_to_write(path, cause);
}

// No inherited descriptor has this flag.
void keep_from_scripts(int file) { fcntl(file, F_SETFD, FD_CLOEXEC); }

bool ScriptFiles::exists(const std::string& path) const {
  std::error_code ignored;
  return unsaved_text(path) != nullptr || fs::exists(path, ignored);
}

SourcePtr ScriptFiles::read(const std::string& path) const {
  const std::string* text = unsaved_text(path);
  return text != nullptr ? std::make_shared<Source>(path, *text) : read_(path);
}

void ScriptFiles::write(const std::string& path, std::string text) {
  if (may_write_) return write_file(path, text);
  if (!is_stream(path)) unsaved_[real_path(path)] = std::move(text);
}

const std::string* ScriptFiles::unsaved_text(const std::string& path) const {
  return unsaved_.empty() ? nullptr : value_for(real_path(path), unsaved_);
}

std::string real_path(const std::string& path) {
  const fs::path end = end_of_links(path);
  std::error_code error;
  const fs::path folder = fs::canonical(folder_of(end), error);
  return error ? path : (folder / end.filename()).string();
}

}  // namespace polymat
