#include "formats/files.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <csignal>
#include <filesystem>
#include <random>
#include <system_error>

#include "base/text.hpp"
#include "syntax/source.hpp"

namespace polymat {
namespace {

/// Where a chain of links ends, whether or not a file is there.
std::filesystem::path end_of_links(std::filesystem::path path) {
  constexpr int longest_chain = 64;
  for (int i = 0; i < longest_chain; ++i) {
    std::error_code is_no_link;
    const std::filesystem::path next = std::filesystem::read_symlink(path, is_no_link);
    if (is_no_link) break;
    path = path.parent_path() / next;
  }
  return path;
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
int replace_through_draft(const std::filesystem::path& target, const struct stat* old, std::string_view text) {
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

void write_atomically(const std::string& path, std::string_view text) {
  const auto failure = [&](const std::string& reason) {
    return FileError(fmt::format("cannot write '{}': {}", abbreviated(path, 300), reason));
  };
  const auto system_failure = [&](int code) { return failure(std::generic_category().message(code)); };
  struct stat old {};
  const bool exists = stat(path.c_str(), &old) == 0;
  if (!exists && errno != ENOENT) throw system_failure(errno);
  if (exists && !S_ISREG(old.st_mode)) throw failure("it is no plain file");
  if (exists && access(path.c_str(), W_OK) != 0) throw system_failure(errno);
  const int cause = replace_through_draft(end_of_links(path), exists ? &old : nullptr, text);
  if (cause != 0) throw system_failure(cause);
}

}  // namespace polymat
