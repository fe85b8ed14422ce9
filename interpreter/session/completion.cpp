#include "session/completion.hpp"

#include <filesystem>
#include <set>

#include "builtins/prelude.hpp"
#include "syntax/tokens.hpp"

namespace polymat {
namespace {

/// The user's names hide the language's.
std::vector<Suggestion> with_language(std::vector<Suggestion> items) {
  using Kind = Suggestion::Kind;
  for (const std::string& word : language_words()) items.push_back({word, Kind::keyword});
  for (const LibraryEntry& entry : library_entries()) {
    if (entry.is_command()) continue;
    items.push_back(
        {entry.name, entry.is_constant() ? Kind::constant : Kind::function, entry.usage(), entry.markdown_doc()});
  }
  std::set<std::string> seen;
  std::erase_if(items, [&](const Suggestion& item) { return !seen.insert(item.label).second; });
  return items;
}

}  // namespace

Completions completions(std::string_view line, const FileSystem& files, const std::string& folder,
                        const Members& members) {
  const Source source("", line);
  const std::vector<Token> tokens = tokenize(source);
  const auto text = [&](std::size_t i) { return std::string(source.text(tokens[i].span)); };
  for (std::size_t i = 0; i < tokens.size(); ++i) {
    if (tokens[i].token_class == TokenClass::comment) return {};
    if (text(i) == "\"") return path_completions(source.text().substr(tokens[i].span.end), files, folder);
  }
  std::string typed;
  std::size_t next = tokens.size();
  if (next > 0 && tokens.back().span.end == source.text().size()) {
    const TokenClass last = tokens.back().token_class;
    if (last == TokenClass::name || last == TokenClass::keyword) typed = text(--next);
    if (last == TokenClass::number || last == TokenClass::text) return {};
  }
  std::vector<std::string> owners;
  for (; next > 0 && text(next - 1) == "."; next -= 2) {
    if (next < 2 || tokens[next - 2].token_class != TokenClass::name) return {};
    owners.insert(owners.begin(), text(next - 2));
  }
  return {typed, owners.empty() ? with_language(members(owners)) : members(owners)};
}

const std::vector<std::string>& language_words() {
  static const std::vector<std::string> all = [] {
    std::set<std::string> words(keywords().begin(), keywords().end());
    for (const Builtin& builtin : commands_table()) {
      if (builtin.is_command()) std::ranges::copy(words_of(builtin.name), std::inserter(words, words.end()));
    }
    return std::vector(words.begin(), words.end());
  }();
  return all;
}

Completions path_completions(const std::string& typed, const FileSystem& files, const std::string& folder) {
  const std::string typed_folder = typed.substr(0, typed.rfind('/') + 1);
  std::set<std::string> paths;
  for (const std::string& name : files.names_in(std::filesystem::path(folder.empty() ? "." : folder) / typed_folder)) {
    const bool is_hidden = name.starts_with('.') && typed == typed_folder;
    if ((typed_folder + name).starts_with(typed) && !is_hidden) paths.insert(typed_folder + name);
  }
  Completions found{typed};
  for (const std::string& path : paths) found.items.push_back({path, Suggestion::Kind::file});
  return found;
}

}  // namespace polymat
