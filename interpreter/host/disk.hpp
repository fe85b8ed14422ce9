#pragma once

#include <functional>

#include "platform/file_system.hpp"

namespace polymat {

/// These three throw FileError.
SourcePtr source_from_bytes(const std::string& name, std::string bytes);
SourcePtr read_source(const std::string& path);
SourcePtr read_open_file(int file, const std::string& name);
using SourceReader = std::function<SourcePtr(const std::string& path)>;

/// The files of the operating system.
class Disk : public FileSystem {
 public:
  /// An editor reads its open documents in place of their files.
  explicit Disk(SourceReader reader = read_source) : reader_(std::move(reader)) {}

  bool exists(const std::string& path) const override;
  SourcePtr read(const std::string& path) const override { return reader_(path); }
  /// A stream gets the text after what it has. A file ends up with all of the text, or as it was. A link stays, and the
  /// file that it names is written, even if that is a new one.
  void write(const std::string& path, std::string_view text) const override;
  std::vector<std::string> names_in(const std::string& folder) const override;

  /// A descriptor, the file that takes the standard output or error, a FIFO or a character device.
  bool is_stream(const std::string& path) const override;
  bool is_same_file(const std::string& a, const std::string& b) const override;
  /// As for the system, `..` after a link to a folder leaves the folder that the link names. Other links stay.
  std::string normal_path(const std::string& path) const override;
  std::string real_path(const std::string& path) const override;
  std::optional<std::string> absolute_path(const std::string& path) const override;
  std::string home() const override;

 private:
  SourceReader reader_;
};

inline const Disk disk;

}  // namespace polymat
