#pragma once

#include <map>
#include <string>
#include <string_view>

#include "syntax/source.hpp"

namespace polymat {

/// Writes all of the text, and waits for room if the file is non-blocking. False on a failure, which errno names.
/// A signal handler may call it.
bool write_fully(int file, std::string_view text);

/// Whether the path leads to what can only be added to: a descriptor such as /dev/stdout, the file that takes the
/// standard output or error, a FIFO or a character device.
bool is_stream(const std::string& path);

/// A stream gets the text after what it has. A file ends up with all of the text, or as it was. A link stays, and the
/// file that it names is written, even if that is a new one. Throws FileError.
void write_file(const std::string& path, std::string_view text);

/// The descriptor is the program's own, so that `write_file` refuses it.
void keep_from_scripts(int file);

/// The files as a run sees them. One that may not write to the disk still reads back what it wrote.
class ScriptFiles {
 public:
  ScriptFiles(SourceReader read, bool may_write) : read_(std::move(read)), may_write_(may_write) {}

  bool exists(const std::string& path) const;
  /// These two throw FileError.
  SourcePtr read(const std::string& path) const;
  void write(const std::string& path, std::string text);

 private:
  const std::string* unsaved_text(const std::string& path) const;

  SourceReader read_;
  bool may_write_;
  /// By their real paths.
  std::map<std::string, std::string> unsaved_;
};

/// One spelling for all the paths to a file, which need not exist.
std::string real_path(const std::string& path);

}  // namespace polymat
