#pragma once

// The files that a host offers to scripts.

#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include "syntax/source.hpp"

namespace polymat {

/// With a message for the user.
class FileError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// As it stands it has no files. A host with plain files overrides the first four functions, and one with links,
/// streams or a working folder the others too.
class FileSystem {
 public:
  virtual ~FileSystem() = default;

  virtual bool exists(const std::string& /*path*/) const { return false; }
  /// These two throw FileError.
  virtual SourcePtr read(const std::string& path) const;
  virtual void write(const std::string& path, std::string_view text) const;
  /// The names in a folder. Those of folders end in a slash.
  virtual std::vector<std::string> names_in(const std::string& /*folder*/) const { return {}; }

  /// Whether the path leads to what can only be added to, such as /dev/stdout.
  virtual bool is_stream(const std::string& /*path*/) const { return false; }
  virtual bool is_same_file(const std::string& a, const std::string& b) const { return a == b; }
  /// The same file by a path without `.`, and without `..` where that can go. The file need not exist.
  virtual std::string normal_path(const std::string& path) const;
  /// One spelling for all the paths to a file, which need not exist.
  virtual std::string real_path(const std::string& path) const { return normal_path(path); }
  /// A path that leads to a plain file from any folder, if there is one.
  virtual std::optional<std::string> absolute_path(const std::string& /*path*/) const { return std::nullopt; }
  /// What `~` stands for at the prompt.
  virtual std::string home() const { return "~"; }

  /// A path as the script `from` names it: relative to that script's folder, and normal.
  std::string resolve(const Source& from, const std::string& path) const;
};

inline const FileSystem no_files;

}  // namespace polymat
