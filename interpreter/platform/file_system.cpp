#include "platform/file_system.hpp"

#include <filesystem>

#include "base/text.hpp"

namespace polymat {

SourcePtr FileSystem::read(const std::string& path) const {
  throw FileError("cannot read '" + abbreviated(path, 300) + "': there is no such file");
}

void FileSystem::write(const std::string& path, std::string_view /*text*/) const {
  throw FileError("cannot write '" + abbreviated(path, 300) + "': there is no place for files");
}

std::string FileSystem::normal_path(const std::string& path) const {
  return std::filesystem::path(path).lexically_normal().string();
}

std::string FileSystem::resolve(const Source& from, const std::string& path) const {
  return normal_path((std::filesystem::path(from.name()).parent_path() / path).string());
}

}  // namespace polymat
