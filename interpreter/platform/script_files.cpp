#include "platform/script_files.hpp"

#include "syntax/words.hpp"

namespace polymat {

bool ScriptFiles::exists(const std::string& path) const {
  return unsaved_text(path) != nullptr || files_->exists(path);
}

SourcePtr ScriptFiles::read(const std::string& path) const {
  const std::string* text = unsaved_text(path);
  return text != nullptr ? std::make_shared<Source>(path, *text) : files_->read(path);
}

void ScriptFiles::write(const std::string& path, std::string text) {
  if (may_write_) return files_->write(path, text);
  if (!files_->is_stream(path)) unsaved_[files_->real_path(path)] = std::move(text);
}

const std::string* ScriptFiles::unsaved_text(const std::string& path) const {
  return unsaved_.empty() ? nullptr : value_for(files_->real_path(path), unsaved_);
}

}  // namespace polymat
