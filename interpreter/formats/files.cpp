#include "formats/files.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <filesystem>
#include <system_error>

#include "syntax/source.hpp"

namespace polymat {
namespace {

bool write_text(int file, std::string_view text) {
  while (!text.empty()) {
    const auto written = write(file, text.data(), text.size());
    if (written < 0 && errno != EINTR) return false;
    if (written > 0) text.remove_prefix(static_cast<std::size_t>(written));
  }
  return true;
}

}  // namespace

void write_atomically(const std::string& path, std::string_view text) {
  const auto failure = [&](const std::string& reason) { return FileError("cannot write '" + path + "': " + reason); };
  const auto system_failure = [&](int code) { return failure(std::generic_category().message(code)); };
  struct stat old {};
  const bool exists = stat(path.c_str(), &old) == 0;
  if (exists && !S_ISREG(old.st_mode)) throw failure("it is no plain file");
  if (exists && access(path.c_str(), W_OK) != 0) throw system_failure(errno);
  // Renaming over a link would replace the link, and not the file that it names.
  std::error_code error;
  const std::string target = exists ? std::filesystem::canonical(path, error).string() : path;
  if (error) throw failure(error.message());
  const std::string draft = target + ".part" + std::to_string(getpid());
  const int file = open(draft.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
  if (file < 0) throw system_failure(errno);
  const bool is_whole = (!exists || fchmod(file, old.st_mode) == 0) && write_text(file, text) && fsync(file) == 0;
  const int code = errno;
  if (close(file) == 0 && is_whole && rename(draft.c_str(), target.c_str()) == 0) return;
  const int cause = is_whole ? errno : code;
  unlink(draft.c_str());
  throw system_failure(cause);
}

}  // namespace polymat
