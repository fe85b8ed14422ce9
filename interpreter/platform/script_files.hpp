#pragma once

#include <map>

#include "platform/file_system.hpp"

namespace polymat {

/// The files as a run sees them. One that may not write to them still reads back what it wrote.
class ScriptFiles {
 public:
  ScriptFiles(const FileSystem& files, bool may_write) : files_(&files), may_write_(may_write) {}

  std::string resolve(const Source& from, const std::string& path) const { return files_->resolve(from, path); }
  bool exists(const std::string& path) const;
  /// These two throw FileError.
  SourcePtr read(const std::string& path) const;
  void write(const std::string& path, std::string text);

 private:
  const std::string* unsaved_text(const std::string& path) const;

  const FileSystem* files_;
  bool may_write_;
  /// By their real paths.
  std::map<std::string, std::string> unsaved_;
};

}  // namespace polymat
