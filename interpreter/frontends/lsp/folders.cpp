#include "frontends/lsp/folders.hpp"

#include <deque>
#include <filesystem>

namespace polymat::lsp {
namespace {

/// With a final slash, whether or not the client wrote one.
std::string folder_from(const Json& uri) { return std::filesystem::path(path_from(text_of(uri))) / ""; }

}  // namespace

Folders::Folders(const Json& parameters) {
  for (const Json& folder : elements(member(parameters, {"workspaceFolders"})))
    paths_.insert(folder_from(folder.at("uri")));
  for (const char* key : {"rootUri", "rootPath"}) {
    if (const Json& root = member(parameters, {key}); paths_.empty() && root.is_string())
      paths_.insert(folder_from(root));
  }
}

void Folders::change(const Json& event) {
  for (const Json& folder : elements(member(event, {"removed"}))) paths_.erase(folder_from(folder.at("uri")));
  for (const Json& folder : elements(member(event, {"added"}))) paths_.insert(folder_from(folder.at("uri")));
}

Folders::Scripts Folders::scripts() const {
  namespace fs = std::filesystem;
  Scripts found;
  std::size_t entries = 0;
  std::set<fs::path> visited;
  // Links are followed last, so that a folder that a link also leads to is listed under its real path.
  for (std::deque<fs::path> waiting(paths_.begin(), paths_.end()); !waiting.empty();) {
    const fs::path folder = waiting.front();
    waiting.pop_front();
    std::error_code error;
    if (!visited.insert(fs::canonical(folder, error)).second) continue;
    for (fs::directory_iterator entry(folder, error), end; !error && entry != end; entry.increment(error)) {
      if (++entries > most_entries) return {found.paths, false};
      const fs::path& path = entry->path();
      std::error_code ignored;
      if (!entry->is_directory(ignored)) {
        if (path.extension() == ".pmat") found.paths.push_back(path);
      } else if (!path.filename().string().starts_with('.')) {
        waiting.insert(entry->is_symlink(ignored) ? waiting.end() : waiting.begin(), path);
      }
    }
  }
  return found;
}

}  // namespace polymat::lsp
