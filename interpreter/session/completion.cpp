#include "session/completion.hpp"

#include <algorithm>
#include <filesystem>
#include <set>
#include <sstream>

#include "builtins/table.hpp"
#include "syntax/tokens.hpp"

namespace polymat {

CompletionSite completion_site(std::string_view line) {
  using Place = CompletionSite::Place;
  const Source source("", line);
  const std::vector<Token> tokens = tokenize(source);
  const auto text = [&](std::size_t i) { return std::string(source.text(tokens[i].span)); };
  for (std::size_t i = 0; i < tokens.size(); ++i) {
    if (tokens[i].token_class == TokenClass::comment) return {Place::nowhere, ""};
    if (text(i) == "\"") return {Place::file, source.text().substr(tokens[i].span.end)};
  }
  CompletionSite site{Place::name, ""};
  std::size_t next = tokens.size();
  if (next > 0 && tokens.back().span.end == source.text().size()) {
    const TokenClass last = tokens.back().token_class;
    if (last == TokenClass::name || last == TokenClass::keyword) site.prefix = text(--next);
    if (last == TokenClass::number || last == TokenClass::text) return {Place::nowhere, ""};
  }
  for (; next > 0 && text(next - 1) == "."; next -= 2) {
    if (next < 2 || tokens[next - 2].token_class != TokenClass::name) return {Place::nowhere, ""};
    site.place = Place::field;
    site.owners.insert(site.owners.begin(), text(next - 2));
  }
  return site;
}

const std::vector<std::string>& language_words() {
  static const std::vector<std::string> all = [] {
    std::set<std::string> words(keywords().begin(), keywords().end());
    for (const Builtin& builtin : commands_table().builtins) {
      std::istringstream name(builtin.is_command() ? builtin.name() : "");
      for (std::string word; name >> word;) words.insert(word);
    }
    return std::vector(words.begin(), words.end());
  }();
  return all;
}

std::vector<std::string> paths_starting_with(const std::string& prefix, const std::string& folder) {
  namespace fs = std::filesystem;
  const std::string typed_folder = prefix.substr(0, prefix.rfind('/') + 1);
  std::vector<std::string> paths;
  std::error_code error;
  for (fs::directory_iterator entry(fs::path(folder.empty() ? "." : folder) / typed_folder, error), end;
       !error && entry != end; entry.increment(error)) {
    const std::string path = typed_folder + entry->path().filename().string();
    const bool is_hidden = path[typed_folder.size()] == '.' && prefix == typed_folder;
    std::error_code ignored;
    if (path.starts_with(prefix) && !is_hidden) paths.push_back(entry->is_directory(ignored) ? path + "/" : path);
  }
  std::sort(paths.begin(), paths.end());
  return paths;
}

}  // namespace polymat
